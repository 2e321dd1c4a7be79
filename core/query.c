/* Only stored locations keep their structures. So the way from each to the goal is run forwards
 * again, one step of an action at a time, and the demand is carried back as the recursion returns.
 * A demand is a list of structures: the part of the one at hand from which the goal can be met. */
#include "core/query.h"

#include "core/arithmetic.h"
#include "core/meet.h"

/* The part of a stored state that leads to the alarm. */
typedef struct {
    const hp_state *state;
    hp_structure *part;
} demand;

/* What is left of an edge: `action`, from its part `first` on, and then `next`. */
typedef struct rest {
    hp_action *action;
    unsigned first;
    const struct rest *next;
    const hp_edge *edge;
    bool folded; /* without `next`: the fold at the edge's end is among the steps */
} rest;

typedef struct {
    const hp_fixpoint *fixpoint;
    const void *source;
    unsigned code;
    hp_arena *arena;
    hp_machine machine;
    const hp_procedure *procedure; /* that is being run */
    demand goal;                   /* without a state, it is the alarm */
    bool heard, ever_heard;        /* the first is for the last step */
    bool undecided;                /* the query cannot succeed */
    HP_VECTOR(demand) demands;
} query;

typedef enum { SHARPENS, WRITES, CHANGES_NODES, UNKNOWN } effect;

static hp_structure *run(query *q, const rest *todo, hp_structure *s);

static bool hear(void *context, const hp_alarm *alarm) {
    query *q = context;
    q->heard |= !q->goal.state && alarm->edge->source == q->source && alarm->code == q->code;
    return true;
}

static hp_structure *joined(hp_structure *list, hp_structure *more) {
    while (more)
        hp_push(&list, hp_pop(&more));
    return list;
}

static hp_structure *meet(query *q, const hp_structure *s, const hp_structure *t) {
    hp_structure *list = NULL;
    q->undecided |= !hp_meet(s, t, q->machine.budget, &list);
    return list;
}

/* `s`, narrowed by those registers of `t` whose properties among `mask` are `wanted`; or NULL. */
static hp_structure *meet_registers(const hp_structure *s, const hp_structure *t, unsigned mask,
                                    unsigned wanted) {
    hp_structure *result = hp_structure_copy(s);
    for (unsigned i = 0; i < s->vocab->registers.count; i++) {
        if ((s->vocab->registers.items[i].properties & mask) == wanted &&
            !hp_number_meet(&hp_registers(result)[i], hp_registers(t)[i])) {
            hp_structure_release(result);
            return NULL;
        }
    }
    return result;
}

static void forget_predicate(hp_structure *s, const hp_predicate *p) {
    for (unsigned x = 0; x < (p->arity > 0 ? s->count : 1); x++)
        for (unsigned y = 0; y < (p->arity > 1 ? s->count : 1); y++)
            hp_set(s, p, x, y, HP_MAYBE);
}

static effect effect_of(const hp_action *step) {
    switch (step->kind) {
    case HP_DO_FOCUS:
    case HP_DO_COERCE:
    case HP_DO_TRIM:
    case HP_DO_ALARM:
    case HP_DO_NOTE:
        return SHARPENS;
    case HP_DO_UPDATE:
        for (unsigned i = 0; i < step->count; i++)
            if (step->updates[i].predicate->arity == 1 &&
                step->updates[i].predicate->row <= HP_SUMMARY_ROW)
                return CHANGES_NODES;
        return WRITES;
    case HP_DO_COMPUTE:
    case HP_DO_INPUT:
    case HP_DO_COUNT:
        return WRITES;
    case HP_DO_ALLOCATE:
    case HP_DO_RETAIN:
        return CHANGES_NODES;
    default:
        return UNKNOWN;
    }
}

/* What is asked of a copy is asked of its original. False if that cannot be had. */
static bool forget_register(hp_structure *part, const hp_action *step, const hp_structure *before) {
    hp_number asked = hp_registers(part)[step->target.index];
    hp_registers(part)[step->target.index] = hp_registers(before)[step->target.index];
    if (step->kind != HP_DO_COMPUTE || step->a.kind != HP_REGISTER)
        return true;
    hp_number *original = &hp_registers(part)[step->a.index];
    if (step->code == HP_CONVERT && hp_fits(*original, step->type) &&
        hp_fits(asked, original->type))
        return hp_number_meet(original, hp_convert(asked, original->type));
    return step->code != HP_MOVE || hp_number_meet(original, asked);
}

/* Consumes `part`, which is demanded after `step`, and gives the demand on `before`. */
static hp_structure *step_back(query *q, const hp_action *step, hp_structure *part,
                               const hp_structure *before) {
    effect kind = effect_of(step);
    hp_structure *result = NULL;
    part->next = NULL;
    if (kind == SHARPENS)
        return part;
    if (kind == UNKNOWN) {
        result = hp_structure_copy(before);
    } else if (kind == CHANGES_NODES) {
        result = meet_registers(before, part, 0, 0);
    } else if (step->kind != HP_DO_UPDATE && step->target.kind != HP_CELL) {
        if (forget_register(part, step, before))
            return part;
    } else {
        for (unsigned i = 0; step->kind == HP_DO_UPDATE && i < step->count; i++)
            forget_predicate(part, step->updates[i].predicate);
        for (unsigned node = 0; step->target.kind == HP_CELL && node < part->count; node++)
            hp_columns(part, node)[step->target.index] = (hp_number){0};
        result = meet(q, before, part);
    }
    hp_structure_release(part);
    return result;
}

/* Consumes `s`, as do all that follow. */
static hp_structure *run_step(query *q, hp_action *step, const rest *after, hp_structure *s) {
    hp_structure *results = NULL;
    hp_structure *wanted = NULL;
    q->machine.edge = after->edge;
    q->heard = false;
    hp_apply(&q->machine, step, hp_structure_copy(s), &results);
    q->ever_heard |= q->heard;
    if (q->heard)
        hp_push(&wanted, hp_structure_copy(s));
    while (results)
        for (hp_structure *parts = run(q, after, hp_pop(&results)); parts;)
            wanted = joined(wanted, step_back(q, step, hp_pop(&parts), s));
    hp_structure_release(s);
    return wanted;
}

/* Runs `action`, and then `after`. */
static hp_structure *run_before(query *q, hp_action *action, const rest *after, hp_structure *s) {
    return run(q, &(rest){action, 0, after, after->edge, false}, s);
}

/* A test only sharpens, so each way is run as a filter and then a continuation. */
static hp_structure *run_test(query *q, const hp_action *test, const rest *after, hp_structure *s) {
    hp_action stop = {.kind = HP_DO_CHOICE};
    hp_structure *wanted = NULL;
    for (unsigned way = 0; way < 2; way++) {
        hp_action filter = *test;
        filter.then = way ? &stop : NULL;
        filter.otherwise = way ? NULL : &stop;
        hp_structure *passed = NULL;
        hp_apply(&q->machine, &filter, way ? s : hp_structure_copy(s), &passed);
        while (passed)
            wanted = joined(
                wanted, run_before(q, way ? test->otherwise : test->then, after, hp_pop(&passed)));
    }
    return wanted;
}

static hp_structure *run_choice(query *q, const hp_action *choice, const rest *after,
                                hp_structure *s) {
    hp_structure *wanted = NULL;
    for (unsigned i = 0; i < choice->count; i++)
        wanted = joined(wanted, run_before(q, choice->parts[i], after, hp_structure_copy(s)));
    hp_structure_release(s);
    return wanted;
}

static hp_action *case_of(const hp_action *action, const hp_structure *s) {
    hp_number n = hp_read_operand(s, &action->a);
    for (unsigned i = 0; hp_is_single(n) && i < action->count; i++)
        if (action->cases[i] == n.low)
            return action->parts[i];
    return action->otherwise;
}

static bool is_goal(const query *q, const hp_procedure *procedure, const hp_edge *edge) {
    const hp_state *state = q->goal.state;
    if (!state)
        return edge->source == q->source;
    return (procedure == state->summary->procedure && edge->to == state->location) ||
           (edge->callee == state->summary->procedure && state->location == edge->callee->entry);
}

/* Whether `edge` is the goal, or leads to it through locations that are not stored. */
static bool is_on_the_way(const query *q, const hp_procedure *procedure, const hp_edge *edge) {
    const hp_location *at = &procedure->locations[edge->to];
    bool found = is_goal(q, procedure, edge);
    for (unsigned i = 0; !found && !at->stored && i < at->edges.count; i++)
        found = is_on_the_way(q, procedure, at->edges.items[i]);
    return found;
}

static hp_structure *leave(query *q, unsigned location, hp_structure *s) {
    const hp_location *at = &q->procedure->locations[location];
    hp_structure *wanted = NULL;
    for (unsigned i = 0; i < at->edges.count; i++) {
        const hp_edge *edge = at->edges.items[i];
        if (is_on_the_way(q, q->procedure, edge))
            wanted = joined(
                wanted, run_before(q, edge->action, &(rest){.edge = edge}, hp_structure_copy(s)));
    }
    hp_structure_release(s);
    return wanted;
}

/* A callee is not entered. It cannot change its caller's frame, and gets only the other registers.
 * An alarm in one of the folds around it would go unheard. */
static hp_structure *pass_call(query *q, const hp_edge *edge, hp_structure *s) {
    const hp_state *state = q->goal.state;
    hp_structure *wanted = NULL;
    q->undecided |= !state;
    if (state && q->procedure == state->summary->procedure && edge->to == state->location)
        wanted = meet_registers(s, q->goal.part, HP_FRAME, HP_FRAME);
    if (state && edge->callee == state->summary->procedure &&
        state->location == edge->callee->entry)
        wanted = joined(wanted, meet_registers(s, q->goal.part, HP_FRAME, 0));
    hp_structure_release(s);
    return wanted;
}

static hp_structure *fold(query *q, const hp_edge *edge, hp_structure *s) {
    const hp_fixpoint_options *options = &q->fixpoint->options;
    hp_folding how = hp_folding_at(q->procedure, edge->to);
    rest end = {.edge = edge, .folded = true};
    rest last = {how.folds ? options->fold : options->tidy, 0, &end, edge, false};
    return run_before(q, how.turns ? options->turn : NULL, &last, s);
}

static hp_structure *arrive(query *q, const rest *end, hp_structure *s) {
    if (end->edge->callee)
        return pass_call(q, end->edge, s);
    if (!q->procedure->locations[end->edge->to].stored)
        return leave(q, end->edge->to, s);
    if (!end->folded)
        return fold(q, end->edge, s);
    hp_structure *wanted = q->goal.state ? meet(q, s, q->goal.part) : NULL;
    hp_structure_release(s);
    return wanted;
}

/* At the end of an edge the scratch values are erased, and so nothing is asked of them. */
static hp_structure *end_edge(query *q, const rest *end, hp_structure *s) {
    const hp_vocab *vocab = s->vocab;
    hp_structure *wanted = arrive(q, end, hp_traverse(&q->machine, end->edge, NULL, s));
    for (hp_structure *part = wanted; part; part = part->next) {
        for (unsigned i = 0; i < vocab->predicates.count; i++)
            if (vocab->predicates.items[i]->properties & HP_SCRATCH)
                forget_predicate(part, vocab->predicates.items[i]);
        for (unsigned i = 0; i < vocab->scratch_registers.count; i++)
            hp_registers(part)[vocab->scratch_registers.items[i]] = (hp_number){0};
    }
    return wanted;
}

static hp_structure *run(query *q, const rest *todo, hp_structure *s) {
    hp_action *action = todo->action;
    if (q->undecided || !hp_spend(q->machine.budget, 1)) {
        hp_structure_release(s);
        return NULL;
    }
    if (!todo->next)
        return end_edge(q, todo, s);
    if (action && action->kind == HP_DO_LATER)
        hp_make_now(action);
    if (!action || (action->kind == HP_DO_SEQUENCE && todo->first == action->count))
        return run(q, todo->next, s);
    switch (action->kind) {
    case HP_DO_SEQUENCE:
        return run_before(q, action->parts[todo->first],
                          &(rest){action, todo->first + 1, todo->next, todo->edge, false}, s);
    case HP_DO_CHOICE:
        return run_choice(q, action, todo->next, s);
    case HP_DO_BY_MODE:
        return run_before(q, action->then, todo->next, s);
    case HP_DO_SWITCH:
        return run_before(q, case_of(action, s), todo->next, s);
    case HP_DO_IF:
    case HP_DO_COMPARE:
    case HP_DO_IF_SURE:
    case HP_DO_IF_KIND:
    case HP_DO_IF_SINGLE:
        return run_test(q, action, todo->next, s);
    default:
        return run_step(q, action, todo->next, s);
    }
}

/* Consumes `part`. */
static void add_demand(query *q, const hp_state *state, hp_structure *part) {
    for (hp_structure *parts = meet(q, state->value.structure, part); parts;) {
        hp_structure *s = hp_pop(&parts);
        bool known = false;
        for (unsigned i = 0; i < q->demands.count && !known; i++)
            known = q->demands.items[i].state == state &&
                    hp_structure_same(q->demands.items[i].part, s);
        if (known)
            hp_structure_release(s);
        else
            HP_PUSH(q->arena, q->demands, (demand){state, s});
    }
    hp_structure_release(part);
    q->undecided |= !state->summary->entry && state->location == state->summary->procedure->entry;
}

static void find_demands(query *q) {
    const hp_state *goal = q->goal.state;
    bool from_callers = goal && goal->location == goal->summary->procedure->entry;
    for (unsigned i = 0; i < q->fixpoint->states.all.count && !q->undecided; i++) {
        const hp_state *state = q->fixpoint->states.all.items[i];
        if (goal && !from_callers && state->summary != goal->summary)
            continue;
        q->procedure = state->summary->procedure;
        hp_spend(q->machine.budget, 1);
        for (hp_structure *parts = leave(q, state->location, hp_state_structure(state)); parts;)
            add_demand(q, state, hp_pop(&parts));
    }
}

bool hp_refute_alarm(const hp_fixpoint *fixpoint, const void *source, unsigned code,
                     hp_budget *budget) {
    query q = {fixpoint, source, code, hp_arena_new(), .goal = {NULL, NULL}};
    q.machine = (hp_machine){.arena = q.arena,
                             .budget = budget,
                             .observer = {hear, &q},
                             .optional = fixpoint->options.optional};
    find_demands(&q);
    q.undecided |= !q.ever_heard;
    for (unsigned i = 0; i < q.demands.count && !q.undecided && !budget->spent; i++) {
        q.goal = q.demands.items[i];
        find_demands(&q);
    }
    for (unsigned i = 0; i < q.demands.count; i++)
        hp_structure_release(q.demands.items[i].part);
    hp_arena_delete(q.arena);
    return !q.undecided && !budget->spent;
}
