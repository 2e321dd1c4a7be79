/* What `heapproof lower --summaries` shows: each heap that a function is entered with, and the
 * heaps that it can return for it. */
#ifndef HP_SUMMARIES_H
#define HP_SUMMARIES_H

#include <stdio.h>

#include "frontend/c/prove.h"

/* Those of the task's first proof, for each function called `name`; with `dot`, as one graph. */
void hp_print_summaries(FILE *out, hp_task *task, const char *name, bool dot);

#endif
