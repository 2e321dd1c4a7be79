/* The text of `heapproof lower`. */
#ifndef HP_LISTING_H
#define HP_LISTING_H

#include <stdio.h>

#include "frontend/c/prove.h"

/* The task's program as its first proof sees it, after a key to the user's names. */
void hp_print_listing(FILE *out, const hp_task *task);

#endif
