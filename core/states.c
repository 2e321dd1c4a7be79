#include "core/states.h"

#include "core/census.h"
#include "core/settle.h"

hp_state *hp_states_add(hp_states *states, hp_summary *summary, unsigned location, hp_structure *s,
                        hp_widen widen) {
    hp_name names[HP_MAX_NODES];
    bool feasible = hp_take_census(s);
    hp_blurred b = feasible ? hp_blur(states->program, s, names) : (hp_blurred){s, names, 0};
    if (!feasible || (b.structure->algebra && !hp_settle_facts(b.structure))) {
        hp_structure_release(b.structure);
        return NULL;
    }
    b.structure->facts.widenings = 0;
    uint64_t hash = hp_mix(hp_mix(hp_join_key(states->join, &b), (uintptr_t)summary), location);
    unsigned probe = 0;
    hp_state *state = NULL;
    while ((state = hp_table_next(&states->index, hash, &probe))) {
        if (state->summary != summary || state->location != location ||
            !hp_joinable(states->join, &state->value, &b))
            continue;
        if (states->join != HP_JOIN_RELATIONAL)
            return hp_join(&state->value, b, widen, states->arena) ? state : NULL;
        hp_structure_release(b.structure);
        return NULL;
    }
    b.names = hp_copy(states->arena, names, b.structure->count * sizeof(hp_name));
    state = hp_copy(states->arena, &(hp_state){summary, location, false, b}, sizeof *state);
    hp_table_add(&states->index, states->arena, hash, state);
    HP_PUSH(states->arena, states->all, state);
    return state;
}

hp_structure *hp_state_structure(const hp_state *state) {
    return hp_structure_copy(state->value.structure);
}
