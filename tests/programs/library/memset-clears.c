// `memset` makes pointers null, and loses what they held.
#include <stdlib.h>
#include <string.h>

struct node {
    struct node *next;
    int value;
};

int main(void) {
    struct node n;
    memset(&n, 0, sizeof n);
    free(n.next);
    n.next = malloc(sizeof n); // defect: leak
    memset(&n, 0, sizeof n);   // lost-here
    return 0;
}
