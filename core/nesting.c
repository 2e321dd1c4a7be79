#include "core/nesting.h"

typedef struct {
    hp_program *program;
    hp_arena *arena;
    bool **calls; /* by procedure: those that it leads to */
    hp_rounds rounds;
} survey;

static void add_callees(const hp_procedure *procedure, bool *called) {
    for (unsigned i = 0; i < procedure->edges.count; i++) {
        const hp_edge *edge = &procedure->edges.items[i];
        if (edge->callee && procedure->locations[edge->from].order &&
            !called[edge->callee->index]) {
            called[edge->callee->index] = true;
            add_callees(edge->callee, called);
        }
    }
}

bool *hp_loop_body(hp_arena *arena, const hp_procedure *procedure, unsigned head) {
    const hp_location *at = procedure->locations;
    bool *members = HP_NEW_ARRAY(arena, bool, procedure->location_count);
    members[head] = true;
    /* The edges into each location form a chain of their indices, which count from 1. */
    hp_arena *scratch = hp_arena_new();
    unsigned *first = HP_NEW_ARRAY(scratch, unsigned, procedure->location_count);
    unsigned *next = HP_NEW_ARRAY(scratch, unsigned, procedure->edges.count + 1);
    for (unsigned i = 1; i <= procedure->edges.count; i++) {
        next[i] = first[procedure->edges.items[i - 1].to];
        first[procedure->edges.items[i - 1].to] = i;
    }
    unsigned *pending = HP_NEW_ARRAY(scratch, unsigned, procedure->location_count);
    pending[0] = head;
    for (unsigned count = 1; count;) {
        for (unsigned i = first[pending[--count]]; i; i = next[i]) {
            unsigned from = procedure->edges.items[i - 1].from;
            if (!members[from] && at[from].order > at[head].order) {
                members[from] = true;
                pending[count++] = from;
            }
        }
    }
    hp_arena_delete(scratch);
    return members;
}

static hp_round *add_round(survey *s, hp_round round) {
    HP_PUSH(s->arena, s->rounds, hp_copy(s->arena, &round, sizeof round));
    return s->rounds.items[s->rounds.count - 1];
}

static void add_loop(survey *s, hp_procedure *procedure, unsigned head) {
    unsigned count = s->program->procedures.count;
    hp_round *loop =
        add_round(s, (hp_round){procedure, head, hp_loop_body(s->arena, procedure, head),
                                .callees = HP_NEW_ARRAY(s->arena, bool, count)});
    for (unsigned i = 0; i < procedure->edges.count; i++) {
        const hp_edge *edge = &procedure->edges.items[i];
        if (!edge->callee || !loop->members[edge->from] || !loop->members[edge->to])
            continue;
        for (unsigned p = 0; p < count; p++)
            loop->callees[p] |= p == edge->callee->index || s->calls[edge->callee->index][p];
    }
    loop->reentered = loop->callees[procedure->index];
}

/* It is added for its first member. */
static void add_recursion(survey *s, unsigned first) {
    unsigned count = s->program->procedures.count;
    bool *members = HP_NEW_ARRAY(s->arena, bool, count);
    for (unsigned p = 0; p < count; p++) {
        members[p] = s->calls[first][p] && s->calls[p][first];
        if (members[p] && p < first)
            return;
    }
    add_round(s, (hp_round){.head = first, .members = members, .callees = s->calls[first]});
}

bool hp_is_inside(const hp_round *inner, const hp_round *outer) {
    if (inner == outer)
        return false;
    if (inner->procedure)
        return outer->callees[inner->procedure->index] ||
               (inner->procedure == outer->procedure && outer->members[inner->head]);
    return outer->callees[inner->head];
}

static unsigned height_of(const survey *s, hp_round *round) {
    if (round->height)
        return round->height;
    round->height = 1;
    for (unsigned i = 0; i < s->rounds.count; i++) {
        hp_round *inner = s->rounds.items[i];
        if (!hp_is_inside(inner, round) || hp_is_inside(round, inner))
            continue;
        unsigned above = height_of(s, inner) + 1;
        round->height = above > round->height ? above : round->height;
    }
    return round->height;
}

hp_rounds hp_find_rounds(hp_program *program) {
    hp_arena *arena = program->vocab->arena;
    unsigned count = program->procedures.count;
    survey s = {program, arena, HP_NEW_ARRAY(arena, bool *, count), {0}};
    for (unsigned p = 0; p < count; p++)
        hp_need_procedure(program, program->procedures.items[p]);
    for (unsigned p = 0; p < count; p++)
        add_callees(program->procedures.items[p], s.calls[p] = HP_NEW_ARRAY(arena, bool, count));
    for (unsigned p = 0; p < count; p++) {
        hp_procedure *procedure = program->procedures.items[p];
        if (s.calls[p][p])
            add_recursion(&s, p);
        for (unsigned at = 0; at < procedure->location_count; at++)
            if (procedure->locations[at].loop_head)
                add_loop(&s, procedure, at);
    }
    for (unsigned i = 0; i < s.rounds.count; i++)
        height_of(&s, s.rounds.items[i]);
    return s.rounds;
}

bool hp_repeats(const hp_round *round, const hp_procedure *procedure, const hp_edge *edge) {
    if (round->procedure)
        return procedure == round->procedure && edge->to == round->head &&
               round->members[edge->from];
    return edge->callee && round->members[edge->callee->index] && round->members[procedure->index];
}

bool hp_enters(const hp_round *round, const hp_procedure *procedure, const hp_edge *edge) {
    if (round->procedure)
        return procedure == round->procedure && edge->to == round->head &&
               !round->members[edge->from];
    return edge->callee && round->members[edge->callee->index] && !round->members[procedure->index];
}
