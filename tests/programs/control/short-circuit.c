// An operand that `&&`, `||` or `?:` passes over is not evaluated.
// expect: proved
#include <stdlib.h>

struct node {
    struct node *next;
    int value;
};

int main(void) {
    struct node spare = {NULL, 1}, *n = calloc(1, sizeof *n), *q;
    int sum = (n && n->value) + (!n || n->value) + (n ? n->value : 0) + (n ?: &spare)->value;
    sum += sizeof n->next->next + sizeof *(q = NULL);
    n ? free(n) : (void)0;
    return (q = &spare, q->value) + sum;
}
