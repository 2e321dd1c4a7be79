// The entries of a global table own a buffer, or none.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct slot {
    int used;
    char *buf;
    long len;
};
static struct slot slots[32];

int main(void) {
    while (__VERIFIER_nondet_int()) {
        int i = __VERIFIER_nondet_int();
        if (i < 0 || i >= 32)
            continue;
        if (slots[i].buf) {
            slots[i].buf[0] = 1;
            free(slots[i].buf);
            slots[i].buf = NULL;
        } else {
            slots[i].buf = malloc(8);
            slots[i].len = 8;
        }
    }
    for (int i = 0; i < 32; i++)
        free(slots[i].buf);
}
