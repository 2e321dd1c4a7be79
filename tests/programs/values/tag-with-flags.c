// The member holds one of many kinds, and a flag that says who owns the text.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

enum { NUMBER = 1, TEXT = 2, LIST = 4, MAP = 8, RAW = 16, BORROWED = 256 };

struct value { int kind; char *text; struct value *next; };

int main(void) {
    static const int plain = NUMBER;
    char *shared = malloc(1);
    struct value *all = NULL;
    for (struct value *v; __VERIFIER_nondet_int() && (v = calloc(1, sizeof *v)); all = v) {
        v->next = all;
        v->kind = __VERIFIER_nondet_int() ? plain : __VERIFIER_nondet_int() ? LIST | MAP : TEXT | RAW;
        if (__VERIFIER_nondet_int()) {
            v->kind |= BORROWED;
            v->text = shared;
        } else {
            v->text = malloc(1);
        }
    }
    for (struct value *next; all; all = next) {
        next = all->next;
        if (!(all->kind & BORROWED))
            free(all->text);
        free(all);
    }
    free(shared);
    return 0;
}
