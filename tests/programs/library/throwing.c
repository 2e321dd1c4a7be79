// A function that only throws is proved under an assumption, and what it holds is not leaked.
// expect: conditional
#include <setjmp.h>
#include <stdlib.h>

void parse(jmp_buf *failure) {
    int *p = malloc(sizeof *p);
    if (rand())
        longjmp(*failure, 1);
    free(p);
}
