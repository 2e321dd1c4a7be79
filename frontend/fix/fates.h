/* The backward pass: for each object at each moment of a proof, whether some run goes on to use it
 * and whether some run goes on to lose it. To use an object is to read a pointer to it, if only to
 * copy, compare or free that. */
#ifndef HP_FATES_H
#define HP_FATES_H

#include "core/lineage.h"
#include "frontend/translate/translate.h"

/* A set of losses is a word. */
enum { HP_MOST_LOSSES = HP_WORD_BITS };

/* The blocks that one instruction may leak, just before it does. */
typedef struct {
    const hp_instruction *at;
    hp_vertices blocks;
} hp_loss;

typedef struct {
    const hp_translation *translation;
    hp_budget *budget;
    hp_arena *arena;
    hp_lineage lineage;
    HP_VECTOR(hp_loss) losses;
    hp_vertices faults; /* all that there is where a run ends in one */
    bool *faulty;       /* by function: it has such a fault */
    hp_vertices births; /* of the blocks that may be lost */
    hp_vertex_set used; /* now or later, by the program or by code out of sight */
    hp_vertex_set doomed;
    hp_vertex_set stowed; /* it may have been stored, and not been looked into since */
} hp_fates;

/* False if the budget does not suffice. The result lives in `arena`, as long as the fixpoint. */
bool hp_find_fates(hp_fates *fates, const hp_translation *t, const hp_fixpoint *fixpoint,
                   hp_budget *budget, hp_arena *arena);

const hp_function *hp_function_at(const hp_fates *fates, const hp_snapshot *snapshot);

/* The instruction that makes some object among `vertices`, or NULL. */
const hp_instruction *hp_maker_of(const hp_fates *fates, hp_vertices vertices);

#endif
