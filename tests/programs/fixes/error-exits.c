// Three ways out of a function forget what it has made so far.
#include <stdio.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

static int *make_table(void) {
    int *table = calloc(4, sizeof *table); // defect: leak
    if (!table)
        return NULL;
    char *scratch = calloc(16, 1); // defect: leak
    if (!scratch)
        return NULL; // remark: free-here
    if (__VERIFIER_nondet_int())
        goto failed; // remark: free-here
    table[0] = scratch[0];
    free(scratch);
    return table;
failed:
    return NULL;
}

int main(void) {
    free(make_table());
    return 0;
}
