// A reversal frees the nodes with one key.
#include "nodes.h"

static struct node *reverse(struct node *rest) {
    HEAPPROOF_REMEMBER_CELLS(rest, next);
    struct node *done = NULL;
    while (rest) {
        struct node *moved = rest;
        rest = rest->next;
        if (moved->key == 7) {
            free(moved);
            continue;
        }
        moved->next = done;
        done = moved;
    }
    HEAPPROOF_ASSERT_SAME_CELLS(done, next); // defect: assertion
    return done;
}

int main(void) {
    struct node *first = reverse(reverse(any_list()));
    (void)first;
    exit(0);
}
