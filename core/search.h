/* The search for failing runs. It applies the program's actions to concrete heaps, with no blur
 * and exact numbers, and gives a run up rather than guess. So each alarm that it raises comes
 * with the trace of a real run. Short runs with few objects are tried first, and so are
 * those that take other branches than the rest. */
#ifndef HP_SEARCH_H
#define HP_SEARCH_H

#include "core/machine.h"

/* Consumes `input`, the structure at the entry of `start`. It ends when no run is left, the budget
 * is spent or the observer says so. Traces live in `arena`. */
void hp_search(hp_program *program, hp_procedure *start, hp_structure *input, hp_observer observer,
               hp_budget *budget, hp_arena *arena);

#endif
