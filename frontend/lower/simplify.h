/* Tidies a function's graph, since each edge and each meeting of paths costs the analysis time. */
#ifndef HP_SIMPLIFY_H
#define HP_SIMPLIFY_H

#include "frontend/lower/ir.h"

/* Removes the edges that do nothing, and the instructions that no path reaches. */
void hp_simplify(hp_arena *arena, hp_function *function);

/* The instructions that leave each location. */
typedef HP_VECTOR(hp_instruction *) hp_instructions;
hp_instructions *hp_successors(hp_arena *arena, const hp_function *function);

/* Adds to `reached` every location that a path from `start` leads to, `start` included. */
void hp_mark_reachable(hp_arena *arena, const hp_instructions *successors, unsigned start,
                       bool *reached);

#endif
