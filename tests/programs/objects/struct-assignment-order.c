// Clang finds the target of a struct assignment before it evaluates the value.
// expect: proved
#include <stdlib.h>

struct node {
    struct node *next;
    int value;
};

static struct node first, *current = &first;

static int forget(void) {
    current = NULL;
    return 1;
}

int main(void) {
    *current = (struct node){.value = forget()};
    return 0;
}
