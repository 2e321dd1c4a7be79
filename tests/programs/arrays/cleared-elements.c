// memset clears a whole array of structs, and single elements.
// expect: proved
#include <stdlib.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

struct item {
    int id;
    char *name;
};

int main(void) {
    int n = __VERIFIER_nondet_int();
    if (n <= 0 || n > 1000)
        return 0;
    struct item *a = malloc(n * sizeof *a);
    if (!a)
        return 0;
    memset(a, 0, n * sizeof *a);
    for (int i = 0; i < n; i++)
        if (__VERIFIER_nondet_int()) {
            a[i].name = malloc(3);
            a[i].id = i;
        }
    for (int i = 0; i < n; i++)
        if (__VERIFIER_nondet_int()) {
            free(a[i].name);
            memset(&a[i], 0, sizeof a[i]);
        }
    for (int i = n - 1; i >= 0; i--)
        free(a[i].name);
    free(a);
}
