/* What `heapproof explain` says about each check. */
#ifndef HP_EXPLANATIONS_H
#define HP_EXPLANATIONS_H

#include "frontend/report/report.h"

typedef struct {
    unsigned weakness;   /* its number in the Common Weakness Enumeration */
    const char *summary; /* one line */
    const char *meaning;
    const char *faulty; /* a whole program whose only defect is marked with a comment */
    const char *advice; /* one line */
    const char *fixed;  /* the same program, repaired: it is proved */
} hp_explanation;

const hp_explanation *hp_explain(hp_check check);

#endif
