// A function without a body is assumed to leave the heap alone.
// expect: conditional
#include <stdlib.h>

struct node {
    struct node *next;
    int value;
};

void inspect(const struct node *);
void update(struct node *);
const char *name_of(int);

int main(void) {
    struct node *n = calloc(1, sizeof *n);
    if (!n)
        return 1;
    inspect(n);
    update(n);
    const char *name = name_of(n->value);
    free(n);
    return name ? *name : 0;
}
