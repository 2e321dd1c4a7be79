// Each used element of a handle's array owns a block.
// expect: proved
#include <stdlib.h>

struct entry {
    int id;
    char *s;
};

struct vector {
    struct entry *a;
    size_t n, c;
};

struct vector *vector_new(void) {
    return calloc(1, sizeof(struct vector));
}

int vector_add(struct vector *v, int id) {
    if (v->n == v->c) {
        size_t c = v->c ? 2 * v->c : 4;
        struct entry *a = realloc(v->a, c * sizeof *a);
        if (!a)
            return -1;
        v->a = a;
        v->c = c;
    }
    v->a[v->n].s = malloc(2);
    v->a[v->n++].id = id;
    return 0;
}

void vector_free(struct vector *v) {
    for (size_t i = 0; i < v->n; i++)
        free(v->a[i].s);
    free(v->a);
    free(v);
}
