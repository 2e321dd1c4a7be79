// The last use is in an `if` without `else`, so one release after it serves both ways.
#include <stdio.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    int *total = calloc(1, sizeof *total); // defect: leak
    if (!total)
        return 0;
    if (__VERIFIER_nondet_int()) { // remark: free-here
        printf("%d\n", *total);    // no-remark: free-here
    }
    puts("end");
    return 0;
}
