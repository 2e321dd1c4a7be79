// The only pointer to a cell is overwritten by the statement that last uses it.
#include <stdio.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct word {
    struct word *next;
    int length;
};

int main(void) {
    struct word *words = NULL;
    while (__VERIFIER_nondet_int()) {
        struct word *word = calloc(1, sizeof *word); // defect: leak
        if (!word)
            break;
        word->next = words;
        words = word;
    }
    while (words) {
        printf("%d\n", words->length); // no-remark: free-here
        words = words->next;           // remark: free-here
    }
    return 0;
}
