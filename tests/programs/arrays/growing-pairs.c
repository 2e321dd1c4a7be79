// Each element of a growing array owns a key and a value.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct pair {
    char *key;
    int n;
    char *val;
};

struct map {
    struct pair *items;
    size_t len, cap;
};

static int put(struct map *m) {
    if (m->len == m->cap) {
        size_t c = m->cap ? m->cap * 2 : 4;
        struct pair *p = realloc(m->items, c * sizeof *p);
        if (!p)
            return -1;
        m->items = p;
        m->cap = c;
    }
    char *k = malloc(4), *v = malloc(4);
    if (!k || !v) {
        free(k);
        free(v);
        return -1;
    }
    struct pair *e = &m->items[m->len++];
    e->key = k;
    e->val = v;
    e->n = 1;
    return 0;
}

static void pop(struct map *m) {
    if (!m->len)
        return;
    m->len--;
    free(m->items[m->len].key);
    free(m->items[m->len].val);
}

int main(void) {
    struct map m = {0};
    while (__VERIFIER_nondet_int()) {
        if (__VERIFIER_nondet_int())
            put(&m);
        else
            pop(&m);
    }
    for (size_t i = 0; i < m.len; i++) {
        m.items[i].key[0] = 0;
        m.items[i].n++;
        free(m.items[i].key);
        free(m.items[i].val);
    }
    free(m.items);
}
