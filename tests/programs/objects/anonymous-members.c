// Members of anonymous structs and unions have their own offsets.
// expect: proved
#include <assert.h>
#include <stdlib.h>

struct value {
    int tag;
    union {
        long number;
        struct { int *first, *second; };
    };
    int *after;
};

int main(void) {
    int x = 0;
    struct value v = {.second = malloc(sizeof x), &x}, *p = &v;
    assert(!p->first && p->after == &x);
    p->number = 5;
    free(p->second);
    return 0;
}
