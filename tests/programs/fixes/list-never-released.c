// A list is summed twice, by a function that cannot free it.
#include <stdio.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct term {
    unsigned value;
    struct term *next;
};

static unsigned sum(const struct term *term) {
    unsigned total = 0;
    for (; term; term = term->next)
        total += term->value; // no-remark: free-here
    return total;
}

int main(void) {
    struct term *terms = NULL;
    while (__VERIFIER_nondet_int()) {
        struct term *term = malloc(sizeof *term); // defect: leak
        if (!term)
            break;
        *term = (struct term){1, terms};
        terms = term;
    }
    printf("%u\n", sum(terms)); // no-remark: free-here
    printf("%u\n", sum(terms)); // remark: free-here
    return 0;
}
