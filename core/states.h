/* The structures that a fixpoint keeps, by summary and location, blurred and joined. */
#ifndef HP_STATES_H
#define HP_STATES_H

#include "core/budget.h"
#include "core/join.h"

typedef struct hp_summary hp_summary;

typedef struct {
    hp_summary *summary;
    unsigned location;
    bool queued;
    hp_blurred value;
} hp_state;

typedef struct {
    hp_program *program;
    hp_join_kind join;
    hp_arena *arena;
    hp_table index;
    HP_VECTOR(hp_state *) all; /* oldest first */
} hp_states;

/* Consumes `s`. Returns the state that is new or has grown, or NULL if one covered `s` already or
 * no heap fits it. */
hp_state *hp_states_add(hp_states *states, hp_summary *summary, unsigned location, hp_structure *s,
                        hp_widen widen);

/* A copy of the state's structure, for the caller to consume. */
hp_structure *hp_state_structure(const hp_state *state);

#endif
