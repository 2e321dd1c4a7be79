/* Faults that happen whatever an unknown value is. A run that guessed at a branch shows a defect
 * only once runs that went the other way at each of its guesses have the same fault. */
#ifndef HP_GUESSES_H
#define HP_GUESSES_H

#include "frontend/c/prove.h"

typedef struct hp_guess_tree hp_guess_tree;

typedef struct {
    hp_arena *arena;
    HP_VECTOR(hp_guess_tree *) trees;
} hp_guesses;

/* Records a run that has `fault`, and returns whether that now makes the fault certain. */
bool hp_is_certain(hp_guesses *known, hp_suspicion fault, const hp_event *newest);

#endif
