/* The meet of two structures (Arnold, "Combining Heap Analyses by Intersecting Abstractions"): a
 * set of structures that stand for exactly the heaps that both stand for. A node of one of them
 * is a pair: the individuals that lie in one node of each operand. */
#ifndef HP_MEET_H
#define HP_MEET_H

#include "core/budget.h"
#include "core/structure.h"

typedef struct {
    uint16_t first, second;
} hp_pair;

/* `take` consumes `s`, whose node i is `pairs[i]`. It is neither coerced nor blurred. */
typedef struct {
    void (*take)(void *context, hp_structure *s, const hp_pair *pairs);
    void *context;
} hp_meet_sink;

/* The operands are of one store, and have no algebra. False if some structures are missing,
 * because the budget is spent or too many nodes could be paired. */
bool hp_meet(const hp_structure *s, const hp_structure *t, hp_budget *budget, hp_meet_sink sink);

/* Narrows `into` towards the values of `n`; false if they have none in common. Numbers of
 * different types are not compared. */
bool hp_number_meet(hp_number *into, hp_number n);

#endif
