#include "frontend/c/progress.h"

#include "core/nesting.h"
#include "core/notation.h"
#include "frontend/c/endless.h"
#include "frontend/shape/checks.h"
#include "frontend/trace/describe.h"
#include "frontend/trace/message.h"
#include "frontend/translate/draft.h"

enum {
    MOST_TANKS = 8,
    LONGEST_PROOF = 3000000, /* in steps: a longer one is not repeated */
    SLACK = 20000,
    SEARCH = 600000,
    SEARCH_ALONE = 20000,
};

/* Rounds of one height never run inside each other, so they share one. */
typedef struct {
    hp_predicate *fuel, *used;
    const hp_round *owner; /* if it is one loop's alone */
} tank;

/* What the fixpoint tells of a round. */
enum { USED_FUEL, STALLED, KEPT_HEAP, NEWS };

typedef struct {
    hp_round *round;
    const tank *tank; /* NULL if there are too many */
    bool news[NEWS];
} gauge;

typedef struct {
    hp_arena *arena;
    hp_translation *t;
    HP_VECTOR(gauge) gauges;
    tank tanks[MOST_TANKS];
    unsigned tank_count;
    hp_predicate *freed; /* surely a block, since the newest call of a recursion began */
    hp_proof *proof;
    hp_suspicions stalls; /* of walks that wait for an end */
} trial;

static const tank *new_tank(trial *p, const hp_round *owner) {
    hp_vocab *v = p->t->shapes->vocab;
    if (p->tank_count == MOST_TANKS)
        return NULL;
    tank *made = &p->tanks[p->tank_count++];
    made->fuel = hp_declare(v, hp_format(v->arena, "fuel%u", p->tank_count), 1, 0);
    made->used =
        hp_declare(v, hp_format(v->arena, "used%u", p->tank_count), 0, owner ? HP_FRAME : 0);
    made->owner = owner;
    return made;
}

/* A loop that leads to its own recursion is filled with that, so it needs a tank to itself. Only
 * its own loads use that, and each activation has its own flag. */
static const tank *tank_for(trial *p, const hp_round *round) {
    for (unsigned k = 0; k < p->gauges.count && !round->reentered; k++) {
        const hp_round *other = p->gauges.items[k].round;
        if (other->height == round->height && !other->reentered)
            return p->gauges.items[k].tank;
    }
    return new_tank(p, round->reentered ? round : NULL);
}

static hp_action *tell(const trial *p, const gauge *g, unsigned news) {
    return hp_do_alarm(p->t->shapes->vocab, HP_ENDLESS_LOOP,
                       hp_int64(((g - p->gauges.items) * NEWS) + news));
}

static bool hear(void *context, const hp_alarm *alarm) {
    trial *p = context;
    p->gauges.items[alarm->value.low / NEWS].news[alarm->value.low % NEWS] = true;
    return true;
}

static hp_action *set_flag(hp_shapes *s, const tank *t, bool value) {
    return hp_assign(s, t->used, value ? "1" : "0");
}

static hp_action *fill(hp_shapes *s, const tank *t, bool full) {
    return HP_SEQUENCE(s->vocab, hp_assign(s, t->fuel, full ? "1" : "0"), set_flag(s, t, false));
}

static const hp_predicate *operand_of(const trial *p, const hp_instruction *i) {
    return hp_holder_of(&(hp_draft){.t = p->t, .s = p->t->shapes, .i = i}, i->a).target;
}

static hp_action *note_free(const trial *p, const hp_instruction *i) {
    hp_vocab *v = p->t->shapes->vocab;
    const hp_predicate *block = operand_of(p, i);
    return block
               ? hp_do_assign(v, p->freed,
                              hp_read(v, "freed() | E(a) %s(a) & heap(a) & !dead(a)", block->name))
               : NULL;
}

/* One object is enough for a pass, and the others may be needed for the next. */
static hp_action *use_fuel(const trial *p, const hp_instruction *load) {
    hp_shapes *s = p->t->shapes;
    hp_vocab *v = s->vocab;
    const hp_predicate *base = operand_of(p, load);
    hp_action *steps = NULL;
    for (const tank *t = p->tanks; base && t < p->tanks + p->tank_count; t++) {
        if (t->owner && (p->t->functions[t->owner->procedure->index] != load->function ||
                         !t->owner->members[load->from]))
            continue;
        const char *fuel = t->fuel->name;
        hp_action *use =
            HP_SEQUENCE(v, hp_do_assign(v, t->fuel, hp_read(v, "%s(a) & !%s(a)", fuel, base->name)),
                        set_flag(s, t, true));
        const hp_formula *wanted =
            hp_read(v, "!must %s() & must (E(a) %s(a) & %s(a))", t->used->name, base->name, fuel);
        steps = HP_SEQUENCE(v, steps, hp_if(v, wanted, use, NULL));
    }
    return steps;
}

static hp_action *check_pass(const trial *p, const gauge *g) {
    hp_shapes *s = p->t->shapes;
    hp_vocab *v = s->vocab;
    if (!g->tank)
        return tell(p, g, STALLED);
    return HP_SEQUENCE(v,
                       hp_if(v, hp_read(v, "%s()", g->tank->used->name), tell(p, g, USED_FUEL),
                             tell(p, g, STALLED)),
                       set_flag(s, g->tank, false));
}

/* Whether a block is surely freed, or outside the part of the heap that the call of `edge` takes.
 */
static hp_action *check_shrinking(const trial *p, const gauge *g, const hp_edge *edge) {
    hp_shapes *s = p->t->shapes;
    hp_vocab *v = s->vocab;
    const hp_instruction *call = edge->source;
    if (s->size.outside || s->size.segments ||
        hp_footprint_of(p->t->entry->survey, call->callee)->allocates[HP_ON_HEAP])
        return tell(p, g, KEPT_HEAP);
    const hp_formula *step = hp_constant(v, HP_FALSE);
    for (unsigned k = 0; k < v->by_arity[2].count; k++) {
        const char *name = v->by_arity[2].items[k]->name;
        step = hp_or(v, step, hp_read(v, "%s(s,t) | !pinned(s) & %s(t,s)", name, name));
    }
    const hp_formula *left = hp_and(v, hp_read(v, "heap(a) & !passed(a)"),
                                    hp_not(v, hp_reached_from(s, "passed", step)));
    return hp_if(v, hp_or(v, hp_read(v, "freed()"), hp_exists(v, 0, left)), NULL,
                 tell(p, g, KEPT_HEAP));
}

static bool is_call_into(const trial *p, const hp_round *loop, const hp_procedure *procedure,
                         const hp_edge *edge) {
    for (unsigned k = 0; loop->procedure && k < p->gauges.count; k++) {
        const hp_round *round = p->gauges.items[k].round;
        if (!round->procedure && round->members[loop->procedure->index])
            return hp_enters(round, procedure, edge);
    }
    return false;
}

static void add_after_call(hp_vocab *v, hp_procedure *procedure, const hp_edge *call,
                           hp_action *steps) {
    for (unsigned k = 0; k < procedure->edges.count; k++) {
        hp_edge *edge = &procedure->edges.items[k];
        if (edge->from == call->to &&
            ((const hp_instruction *)edge->source)->opcode == HP_IR_RESULT)
            edge->action = HP_SEQUENCE(v, steps, edge->action);
    }
}

static void watch_edge(const trial *p, const gauge *g, hp_procedure *procedure, hp_edge *edge) {
    hp_shapes *s = p->t->shapes;
    hp_vocab *v = s->vocab;
    const hp_round *round = g->round;
    bool repeats = hp_repeats(round, procedure, edge);
    bool enters = hp_enters(round, procedure, edge);
    hp_action *steps = NULL;
    if (repeats)
        steps =
            HP_SEQUENCE(v, check_pass(p, g), round->procedure ? NULL : check_shrinking(p, g, edge));
    if (g->tank) {
        bool fills = round->reentered ? is_call_into(p, round, procedure, edge) : enters;
        bool leaves = procedure == round->procedure && round->members[edge->from] &&
                      !round->members[edge->to] && !round->reentered;
        if (fills || leaves)
            steps = fill(s, g->tank, fills);
        else if (enters)
            steps = set_flag(s, g->tank, false);
        if (edge->callee && fills && (round->reentered || !round->procedure))
            add_after_call(v, procedure, edge, fill(s, g->tank, false));
        /* A call that is waiting has used its fuel, whatever its callees do with the flag. */
        if (repeats && !round->procedure)
            add_after_call(v, procedure, edge, set_flag(s, g->tank, true));
    }
    if (!round->procedure && (repeats || enters))
        steps = HP_SEQUENCE(v, steps, hp_assign(s, p->freed, "0"));
    edge->action = HP_SEQUENCE(v, edge->action, steps);
}

static void prepare(void *context, hp_translation *t) {
    trial *p = context;
    hp_program *program = &t->shapes->program;
    p->t = t;
    p->freed = hp_declare(program->vocab, "freed", 0, 0);
    hp_rounds rounds = hp_find_rounds(program);
    for (unsigned k = 0; k < rounds.count; k++) {
        hp_round *round = rounds.items[k];
        const hp_function *function =
            t->functions[round->procedure ? round->procedure->index : round->head];
        gauge made = {round, function->is_client ? NULL : tank_for(p, round), {false}};
        if (!function->is_client)
            HP_PUSH(p->arena, p->gauges, made);
    }
    for (unsigned n = 0; n < program->procedures.count; n++) {
        hp_procedure *procedure = program->procedures.items[n];
        for (unsigned k = 0; k < procedure->edges.count; k++) {
            hp_edge *edge = &procedure->edges.items[k];
            const hp_instruction *i = edge->source;
            if (i->opcode == HP_IR_LOAD && i->target.pointer)
                edge->action = HP_SEQUENCE(program->vocab, use_fuel(p, i), edge->action);
            else if (i->opcode == HP_IR_FREE && t->layout.recursive_calls.count)
                edge->action = HP_SEQUENCE(program->vocab, note_free(p, i), edge->action);
        }
        for (unsigned k = 0; k < procedure->edges.count; k++)
            for (unsigned g = 0; g < p->gauges.count; g++)
                watch_edge(p, &p->gauges.items[g], procedure, &procedure->edges.items[k]);
    }
}

static bool may_repeat_for_ever(const gauge *g) {
    return g->news[STALLED] && (g->round->procedure || g->news[KEPT_HEAP]);
}

static bool ends(const trial *p, const gauge *g) {
    for (unsigned k = 0; k < p->gauges.count; k++)
        if (hp_is_inside(p->gauges.items[k].round, g->round) &&
            may_repeat_for_ever(&p->gauges.items[k]))
            return false;
    return !may_repeat_for_ever(g) && (g->news[USED_FUEL] || g->news[STALLED]);
}

static void add_stall(trial *p, const hp_edge *edge) {
    const hp_instruction *walk = hp_waiting_walk(p->t, edge);
    if (walk)
        HP_PUSH(p->arena, p->stalls, (hp_suspicion){walk, HP_ENDLESS_LOOP});
}

static void conclude_loop(trial *p, const gauge *g) {
    const hp_procedure *procedure = g->round->procedure;
    const hp_instruction *start = hp_start_of_loop(procedure, g->round->head);
    if (start && ends(p, g))
        HP_PUSH(p->proof->task->job->arena, p->proof->ending, start);
    if (may_repeat_for_ever(g))
        add_stall(p, procedure->locations[g->round->head].edges.items[0]);
}

static void conclude_recursion(trial *p, const gauge *g) {
    const hp_program *program = &p->t->shapes->program;
    for (unsigned n = 0; n < program->procedures.count; n++) {
        const hp_procedure *procedure = program->procedures.items[n];
        if (g->round->members[n] && ends(p, g))
            HP_PUSH(p->proof->task->job->arena, p->proof->ending,
                    p->t->functions[n]->code.items[0]);
        for (unsigned k = 0; k < procedure->edges.count && may_repeat_for_ever(g); k++)
            if (hp_repeats(g->round, procedure, &procedure->edges.items[k]))
                add_stall(p, &procedure->edges.items[k]);
    }
}

static void conclude(void *context) {
    trial *p = context;
    for (unsigned k = 0; k < p->gauges.count; k++)
        (p->gauges.items[k].round->procedure ? conclude_loop
                                             : conclude_recursion)(p, &p->gauges.items[k]);
}

static bool has_rounds(const hp_task *task) {
    hp_functions all = task->entry.footprint.functions;
    for (unsigned f = 0; f < all.count; f++)
        for (unsigned k = 0; k < all.items[f]->code.count; k++)
            if (all.items[f]->code.items[k]->to <= all.items[f]->code.items[k]->from &&
                all.items[f]->code.items[k]->to != HP_EXIT_LOCATION)
                return true;
    return task->layout.recursive_calls.count > 0;
}

void hp_check_progress(const hp_task *searched, hp_proof *proof, hp_defects *defects) {
    bool seeks = proof->cyclic && searched->job->checks & 1U << HP_ENDLESS_LOOP;
    bool remarks = !searched->job->defects_only && hp_is_clean(proof) &&
                   (proof->task->entry.kind != HP_ANY_CALLER || !proof->assumptions.count);
    if (!(seeks || remarks) || !has_rounds(proof->task))
        return;
    trial p = {hp_arena_new(), .proof = proof};
    hp_proof again = {0};
    if (proof->steps <= LONGEST_PROOF)
        again = hp_prove_again(proof, (3 * proof->steps) + SLACK,
                               &(hp_instrument){prepare, conclude, HP_ENDLESS_LOOP, {hear, &p}});
    if (!hp_is_clean(&again))
        proof->ending.count = 0;
    if (seeks)
        hp_find_witnesses(searched, &(hp_proof){again.complete, .suspicions = p.stalls}, false,
                          searched->entry.kind == HP_ANY_CALLER ? SEARCH_ALONE : SEARCH, defects);
    hp_arena_delete(p.arena);
}

static bool shows_end(const hp_proof *proof, const hp_instruction *i) {
    for (unsigned k = 0; k < proof->ending.count; k++)
        if (proof->ending.items[k] == i)
            return true;
    return false;
}

static bool all_show_end(const hp_evidence *evidence, const hp_instruction *i) {
    const hp_outcome *alone = evidence->alone[i->function->index];
    hp_outcomes reaching = evidence->reaching[i->function->index];
    for (unsigned k = 0; k < reaching.count; k++)
        if (!shows_end(&reaching.items[k]->proof, i))
            return false;
    return alone ? shows_end(&alone->proof, i) : reaching.count > 0;
}

void hp_remark_on_endings(const hp_evidence *evidence, const hp_function *function,
                          hp_report *report) {
    for (unsigned k = 0; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        bool loop = i->opcode == HP_IR_LOOP_START;
        if (!(loop ? !i->quiet : k == 0) || !all_show_end(evidence, i))
            continue;
        hp_finding remark = {HP_TERMINATES, HP_LEVEL_REMARK,
                             hp_place_of_instruction(report->arena, i), "this loop always ends",
                             .function = function->name};
        if (!loop) {
            remark.place = hp_place_of_name(report->arena, function->cursor);
            remark.message =
                hp_format(report->arena, "the recursion of '%s' always ends", function->name);
        }
        HP_PUSH(report->arena, report->findings, remark);
    }
}
