#include "frontend/c/prove.h"

#include "core/fixpoint.h"
#include "frontend/c/roles.h"
#include "frontend/shape/regions.h"

enum {
    MOST_PINNED = 10,     /* that no root refers to, when no change of roles would help */
    MOST_ROLE_TRIES = 12, /* in one attempt */
};

typedef struct {
    hp_task *task;
    hp_precision precision;
    uint64_t steps; /* left */
    unsigned tries;
} attempt;

typedef struct {
    const hp_task *task;
    const hp_role *roles;
    hp_shapes *shapes;
    hp_proof proof;
    bool crowded;
    bool may_demote;
    hp_role_choices choices;
} run;

hp_task hp_task_of(hp_session *session, hp_entry entry) {
    return (hp_task){session, entry, hp_layout_of(session->arena, &entry),
                     HP_NEW_ARRAY(session->arena, hp_role, entry.module->members.count)};
}

hp_budget hp_session_budget(const hp_session *session, const hp_arena *arena, uint64_t steps) {
    return (hp_budget){
        .limit = steps, .deadline = session->deadline, .arena = arena, .memory = session->memory};
}

static void suspect(run *r, const hp_alarm *alarm) {
    hp_suspicion heard = {alarm->edge->source, alarm->code};
    for (unsigned i = 0; i < r->proof.suspicions.count; i++)
        if (r->proof.suspicions.items[i].at == heard.at &&
            r->proof.suspicions.items[i].code == heard.code)
            return;
    HP_PUSH(r->task->session->arena, r->proof.suspicions, heard);
}

static bool hear(void *context, const hp_alarm *alarm) {
    run *r = context;
    unsigned kind = hp_alarm_kind(alarm->code);
    if (kind == HP_CROWDED) {
        if (r->may_demote)
            r->choices = hp_suggest_roles(r->task->session->arena, r->task->entry.module, r->roles,
                                          r->shapes, alarm->structure);
        r->crowded = r->choices.count || alarm->value.low > MOST_PINNED;
        if (!r->crowded)
            return true;
    }
    if (kind >= HP_CHECK_COUNT || r->task->session->checks & 1U << kind)
        suspect(r, alarm);
    return !r->crowded;
}

static run run_fixpoint(attempt *a, const hp_role *roles, bool may_demote) {
    hp_session *session = a->task->session;
    hp_arena *arena = hp_arena_new();
    hp_translation *t = hp_translate(arena, &a->task->entry, a->task->layout,
                                     (hp_translation_options){roles, session->malloc_never_fails,
                                                              a->precision == HP_COARSE,
                                                              a->precision == HP_UNFOLDED});
    run r = {.task = a->task, .roles = roles, .shapes = t->shapes, .may_demote = may_demote};
    hp_budget budget = hp_session_budget(session, arena, a->steps);
    hp_fixpoint_options options = {
        HP_JOIN_LANDMARKS, true, hp_fold(t->shapes), {hear, &r}, &budget};
    if (a->precision == HP_SEPARATE)
        options = (hp_fixpoint_options){HP_JOIN_PARTIAL, false, options.fold, {hear, &r}, &budget};
    else if (a->precision == HP_UNFOLDED)
        options = (hp_fixpoint_options){
            HP_JOIN_RELATIONAL, false, hp_limit_heap(t->shapes), {hear, &r}, &budget};
    hp_structure *empty = hp_structure_new(hp_store_new(arena, t->shapes->vocab), 0);
    hp_fixpoint result = hp_find_fixpoint(&t->shapes->program, t->start, empty, &options, arena);

    r.proof.complete = result.complete;
    r.proof.reached = HP_NEW_ARRAY(session->arena, bool, a->task->entry.module->functions.count);
    for (unsigned i = 0; i < result.summaries.count; i++)
        r.proof.reached[t->functions[result.summaries.items[i]->procedure->index]->index] = true;
    session->steps += budget.steps;
    session->structures += result.states.all.count;
    a->steps -= budget.steps < a->steps ? budget.steps : a->steps;
    hp_arena_delete(arena);
    return r;
}

/* Depth first through the suggested changes of roles, until the heap is not crowded. */
static run try_roles(attempt *a, const hp_role *roles) {
    hp_task *task = a->task;
    run first = run_fixpoint(a, roles, a->precision != HP_UNFOLDED);
    a->tries++;
    if (!first.crowded)
        task->roles = roles;
    for (unsigned i = 0; i < first.choices.count && a->tries < MOST_ROLE_TRIES; i++) {
        run next = try_roles(a, first.choices.items[i]);
        if (!next.crowded)
            return next;
    }
    return first;
}

hp_proof hp_prove(hp_task *task, hp_precision precision, uint64_t steps) {
    attempt a = {task, precision, steps, 0};
    run r = try_roles(&a, task->roles);
    if (r.choices.count) /* none helped, so the heap may be large but bounded */
        r = run_fixpoint(&a, task->roles, false);
    return r.proof;
}
