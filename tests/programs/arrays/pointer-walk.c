// An array of owned pointers is cleared, filled and freed by walking pointers.
// expect: proved
#include <stdlib.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    int n = __VERIFIER_nondet_int();
    if (n <= 0)
        return 0;
    char **names = malloc((size_t)n * sizeof *names);
    if (!names)
        return 1;
    memset(names, 0, (size_t)n * sizeof *names);
    for (char **each = names; each != names + n; each++)
        if (__VERIFIER_nondet_int())
            *each = malloc(4);
    for (char **each = names + n; each > names;)
        free(*--each);
    free(names);
}
