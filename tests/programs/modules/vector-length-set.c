// One operation breaks the invariant that the others need.
// expect: unproved
#include <stdlib.h>

struct vector {
    int *a;
    size_t n, c;
};

struct vector *vector_new(void) {
    return calloc(1, sizeof(struct vector));
}

int vector_add(struct vector *v, int id) {
    if (v->n == v->c) {
        size_t c = v->c ? 2 * v->c : 4;
        int *a = realloc(v->a, c * sizeof *a);
        if (!a)
            return -1;
        v->a = a;
        v->c = c;
    }
    v->a[v->n++] = id;
    return 0;
}

int vector_pop(struct vector *v) {
    return v->n ? v->a[--v->n] : 0;
}

void vector_free(struct vector *v) {
    free(v->a);
    free(v);
}

void vector_set(struct vector *v, size_t n) {
    v->n = n;
}
