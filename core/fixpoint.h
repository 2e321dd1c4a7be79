/* The abstract analysis: every structure that can arise at each stored location.
 * A procedure is analysed once for each entry structure, and its exits serve every call that
 * gives it that entry. */
#ifndef HP_FIXPOINT_H
#define HP_FIXPOINT_H

#include "core/machine.h"
#include "core/states.h"

typedef struct {
    hp_join_kind join;
    bool optional;   /* see `hp_focus_on` */
    hp_action *fold; /* runs before the blur at loop heads, entries and exits */
    hp_observer observer;
    hp_budget *budget;
    hp_action *tidy; /* runs before the blur wherever `fold` does not */
    hp_action *turn; /* runs before either, at loop heads and both ends of a recursion */
} hp_fixpoint_options;

/* Which of those actions run before a blur. Whatever retraces a fixpoint must run the same. */
typedef struct {
    bool folds; /* `fold`, and not `tidy` */
    bool turns;
} hp_folding;

static inline hp_folding hp_folding_of_call(const hp_procedure *callee) {
    return (hp_folding){!callee->unfolded, callee->recursive};
}

/* On arriving at a stored location. */
static inline hp_folding hp_folding_at(const hp_procedure *procedure, unsigned location) {
    if (procedure->locations[location].loop_head)
        return (hp_folding){true, true};
    return location == procedure->exit ? hp_folding_of_call(procedure) : (hp_folding){false, false};
}

typedef struct hp_caller hp_caller;

struct hp_summary {
    hp_procedure *procedure;
    const hp_structure *entry; /* NULL for the start */
    HP_VECTOR(hp_state *) exits;
    hp_caller *callers;
    unsigned index;
};

typedef struct {
    bool complete; /* false if the budget or the observer ended it early */
    HP_VECTOR(hp_summary *) summaries;
    hp_states states;
    hp_fixpoint_options options; /* those that it was found with */
} hp_fixpoint;

/* Consumes the list `inputs`, which are the structures at the entry of `start`. If they have an
 * algebra, numbers are related, and the join is HP_JOIN_LANDMARKS.
 * The result lives in `arena`, and its structures in their store. */
hp_fixpoint hp_find_fixpoint(hp_program *program, hp_procedure *start, hp_structure *inputs,
                             const hp_fixpoint_options *options, hp_arena *arena);

#endif
