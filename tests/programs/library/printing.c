// Printing numbers, addresses and literals touches no memory.
// expect: proved
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    int *p = calloc(1, sizeof *p);
    printf("%5d%% %s %p %*d\n", p ? *p : 0, p ? "some" : "none", (void *)p, 3, rand());
    fprintf(stderr, "%s: done\n", __func__);
    fputs("done\n", stdout);
    putchar('\n');
    free(p);
    return 0;
}
