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

/* Pushes the structures, which are neither coerced nor blurred, onto `*out`. The operands are of
 * one store, and have no algebra. False if some structures are missing, because the budget is spent
 * or too many nodes could be paired. */
bool hp_meet(const hp_structure *s, const hp_structure *t, hp_budget *budget, hp_structure **out);

typedef struct {
    void (*take)(void *context, hp_pair pair);
    void *context;
} hp_pair_sink;

/* The same with less work, where only the nodes matter: `sink` gets each pair that is a node of
 * some structure of the meet, once. */
bool hp_meet_nodes(const hp_structure *s, const hp_structure *t, hp_budget *budget,
                   hp_pair_sink sink);

/* Narrows `into` towards the values of `n`; false if they have none in common. Numbers of
 * different types are not compared. */
bool hp_number_meet(hp_number *into, hp_number n);

#endif
