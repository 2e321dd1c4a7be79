// A pointer that is made from a number may be a handle too, with any contents.
// expect: conditional
#include <stdlib.h>

struct box { int *content; };

struct box *box_new(void) {
    struct box *box = malloc(sizeof *box);
    if (box && !(box->content = calloc(1, sizeof(int)))) {
        free(box);
        return NULL;
    }
    return box;
}

struct box *box_at(unsigned address) {
    return (struct box *)(size_t)address;
}

int box_get(const struct box *box) { // verdict: conditional
    return *box->content;
}
