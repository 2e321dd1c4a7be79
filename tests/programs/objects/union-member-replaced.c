// A value for another member of a union drops the earlier one, even where they do not overlap.
#include <stddef.h>

static int cell;

int main(void) {
    union {
        struct { int *first, *second; } pair;
        struct { int *head, *tail; } ends;
    } u = {.pair.second = &cell, .ends.head = &cell};
    return *u.ends.tail; // defect: null-dereference
}
