// `longjmp` comes back to free a second time.
// expect: unproved
#include <setjmp.h>
#include <stdlib.h>

int main(void) {
    jmp_buf start;
    int *p = malloc(sizeof *p);
    int again = setjmp(start); // unproved: setjmp
    free(p);
    if (!again)
        longjmp(start, 1);
    return 0;
}
