/* A leak can itself defeat the forward proof, as when lost cells still link into a list. There is
 * then no backward pass, and what is left to try is to free a variable that dies at the leak, after
 * the last mention of it. */
#ifndef HP_HUNCHES_H
#define HP_HUNCHES_H

#include "frontend/fix/candidates.h"

/* Alternatives for the leak at `at`, the earliest first. Nothing is known of their blocks. */
hp_candidates hp_find_hunches(hp_arena *arena, const hp_entry *entry, const hp_instruction *at);

#endif
