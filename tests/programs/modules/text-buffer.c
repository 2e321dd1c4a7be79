// There is always room for the NUL.
// expect: proved
#include <stdlib.h>

struct text {
    char *p;
    size_t n, c;
};

struct text *text_new(void) {
    struct text *s = malloc(sizeof *s);
    if (!s)
        return 0;
    s->p = malloc(16);
    if (!s->p) {
        free(s);
        return 0;
    }
    s->n = 0;
    s->c = 16;
    s->p[0] = 0;
    return s;
}

int text_putc(struct text *s, char c) {
    if (s->n + 2 > s->c) {
        char *p = realloc(s->p, s->c * 2);
        if (!p)
            return -1;
        s->p = p;
        s->c *= 2;
    }
    s->p[s->n++] = c;
    s->p[s->n] = 0;
    return 0;
}

int text_at(struct text *s, size_t i) {
    return i < s->n ? s->p[i] : -1;
}

void text_free(struct text *s) {
    free(s->p);
    free(s);
}
