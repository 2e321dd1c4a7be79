// A caller that is in sight must meet an assumption.
#include "nodes.h"

static int first_key(struct node *ring) {
    HEAPPROOF_ASSUME_RING(ring, next); // defect: assertion
    return ring->key;
}

int main(void) {
    struct node *first = any_list();
    exit(first_key(first));
}
