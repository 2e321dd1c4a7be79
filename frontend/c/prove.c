#include "frontend/c/prove.h"

#include <limits.h>

#include "core/facts.h"
#include "core/fixpoint.h"
#include "frontend/shape/forget.h"
#include "frontend/shape/merges.h"
#include "frontend/shape/references.h"
#include "frontend/shape/regions.h"
#include "frontend/trace/loop_shapes.h"
#include "frontend/translate/roles.h"

enum {
    MOST_PINNED = 10, /* that no root refers to, when no change of roles would help */
    LATER_SAMPLE = 5, /* with the right roles, a few more may be pinned in the middle of a change */
    PLAIN_SHARE = 16, /* of the steps, for roles that have been crowded once */
    MOST_ROLE_TRIES = 12, /* in one attempt */
    FOR_BOUNDS = 4,       /* times the patience, after a doubt that a sharper proof may remove */
    MEMORY_AMONG_DOUBTS = 48 << 20,
    GRACE = 100000, /* steps after a doubt, in which wrong roles mostly show as such */
};

typedef struct {
    hp_precision precision;
    uint64_t steps; /* left */
    unsigned tries;
    hp_inspector inspector;
    const hp_instrument *instrument;
    bool hasty; /* a run ends soon after its first doubt */
} attempt;

typedef struct {
    hp_task task; /* with the roles that are being tried */
    hp_shapes *shapes;
    const hp_instrument *instrument;
    hp_proof proof;
    hp_table assumed;
    bool crowded, misguided;
    bool may_refine;
    bool hasty;
    hp_precision precision;
    hp_budget *budget;   /* while it runs */
    int64_t sample_size; /* how many pinned objects make it look for refinements */
    HP_VECTOR(hp_task) refinements;
} run;

hp_task hp_task_of(hp_job *job, hp_entry entry) {
    return (hp_task){job, entry, hp_layout_of(job->arena, &entry),
                     .roles = HP_NEW_ARRAY(job->arena, hp_role, entry.module->members.count)};
}

hp_budget hp_job_budget(const hp_job *job, const hp_arena *arena, uint64_t steps) {
    return (hp_budget){
        .limit = steps, .deadline = job->deadline, .arena = arena, .memory = job->memory};
}

static void suspect(run *r, const hp_alarm *alarm) {
    hp_suspicion heard = {alarm->edge->source, alarm->code};
    if (!hp_is_among(r->proof.suspicions, heard))
        HP_PUSH(r->task.job->arena, r->proof.suspicions, heard);
}

static void assume(run *r, const hp_alarm *alarm) {
    hp_assumption heard = {alarm->edge->source, (hp_limit)alarm->code, 0};
    if (heard.at->asserting && heard.code == HP_ASSUMES_OVERWRITTEN_HELD) /* by a new cell's link */
        return;
    bool marked = heard.code == HP_ASSUMES_NOT_NULL || heard.code == HP_ASSUMES_TEST_IS_IDLE ||
                  heard.code == HP_ASSUMES_COUNT;
    if (marked && hp_is_single(alarm->value) && alarm->value.low < 0)
        heard.parameter = (unsigned)-alarm->value.low;
    uint64_t hash = hp_mix(hp_mix((uintptr_t)heard.at, heard.code), heard.parameter);
    unsigned probe = 0;
    if (hp_table_next(&r->assumed, hash, &probe))
        return;
    hp_table_add(&r->assumed, r->shapes->vocab->arena, hash, r);
    HP_PUSH(r->task.job->arena, r->proof.assumptions, heard);
}

static bool loosens(const hp_task *task, const hp_role *roles) {
    for (unsigned i = 0; i < task->entry.module->members.count; i++)
        if (roles[i] >= HP_LOOSE && task->roles[i] < HP_LOOSE)
            return true;
    return false;
}

/* Those that lose the least come first: indexes, back pointers, then rings, then loose links. */
static void find_refinements(run *r, const hp_structure *crowded) {
    hp_arena *arena = r->task.job->arena;
    hp_role_choices choices =
        hp_suggest_roles(arena, r->task.entry.module, r->task.roles, r->shapes, crowded);
    bool rings = hp_suggests_rings(r->shapes, crowded);
    if (hp_suggests_indexes(r->shapes, crowded)) {
        hp_task indexed = r->task;
        indexed.indexes = true;
        HP_PUSH(arena, r->refinements, indexed);
    }
    for (unsigned i = 0; i <= choices.count; i++) {
        hp_task refined = r->task;
        if (rings && (i > 0 || !choices.count || loosens(&r->task, choices.items[i]))) {
            refined.rings = true;
            HP_PUSH(arena, r->refinements, refined);
            refined.rings = rings = false;
        }
        if (i < choices.count) {
            refined.roles = choices.items[i];
            HP_PUSH(arena, r->refinements, refined);
        }
    }
}

static bool has_doubts(const run *r) {
    for (unsigned i = 0; i < r->proof.suspicions.count; i++)
        if (!hp_is_dead_end(r->proof.suspicions.items[i].code))
            return true;
    return false;
}

/* After an alarm of that kind. */
static void lose_patience(run *r, unsigned kind) {
    bool numbers_may_help = kind == HP_OUT_OF_BOUNDS && r->precision < HP_RELATED &&
                            r->task.entry.kind == HP_ANY_CALLER && !r->task.job->defects_only;
    if (r->task.job->defects_only && hp_is_dead_end(kind) && r->task.entry.kind == HP_PROGRAM_START)
        hp_cut_short(r->budget, 0); /* it can no longer spare a search */
    hp_cut_short(r->budget, r->task.patience * (numbers_may_help ? FOR_BOUNDS : 1));
    if (r->proof.suspicions.count >= HP_MANY_DOUBTS && r->budget->memory > MEMORY_AMONG_DOUBTS)
        r->budget->memory = MEMORY_AMONG_DOUBTS;
}

/* Whether it is only run to spare a search, and already has a doubt that will call for one. */
static bool is_futile(const run *r) {
    for (unsigned i = 0; r->task.job->defects_only && r->task.entry.kind == HP_ANY_CALLER &&
                         i < r->proof.suspicions.count;
         i++)
        if (r->proof.suspicions.items[i].code == HP_OUT_OF_BOUNDS)
            return true;
    return false;
}

static bool hear(void *context, const hp_alarm *alarm) {
    run *r = context;
    unsigned kind = hp_alarm_kind(alarm->code);
    if (r->instrument && kind == r->instrument->code)
        return r->instrument->observer.hear(r->instrument->observer.context, alarm);
    if (kind == HP_CROWDED) {
        if (r->may_refine && alarm->value.low >= r->sample_size && !is_futile(r))
            find_refinements(r, alarm->structure);
        r->misguided = r->may_refine && hp_has_orphans(r->shapes, alarm->structure);
        r->crowded = r->refinements.count || r->misguided || alarm->value.low > MOST_PINNED;
        if (!r->crowded)
            return true;
    }
    if (kind >= HP_FIRST_ASSUMPTION)
        assume(r, alarm);
    else if (kind >= HP_CHECK_COUNT || r->task.job->checks & 1U << kind)
        suspect(r, alarm);
    if (r->hasty && has_doubts(r))
        hp_cut_short(r->budget, GRACE);
    if (r->task.patience && kind < HP_FIRST_ASSUMPTION && r->proof.suspicions.count)
        lose_patience(r, kind);
    /* A module's invariant is of no use unless it is free of doubt. */
    return !r->crowded && !(r->task.entry.kind == HP_ANY_CLIENT && r->proof.suspicions.count);
}

hp_translation_options hp_options_for(const hp_task *task, hp_precision precision) {
    static const unsigned cutpoints[] = {
        [HP_COARSE] = 1,  [HP_SCOPED] = 1,  [HP_SEPARATE] = 4, [HP_UNFOLDED] = INT_MAX,
        [HP_RELATED] = 1, [HP_COUNTED] = 1, [HP_BROAD] = 1};
    return (hp_translation_options){
        .roles = task->roles,
        .malloc_never_fails = task->job->malloc_never_fails,
        .clear_early = precision == HP_COARSE || precision >= HP_RELATED ||
                       (precision == HP_SEPARATE && task->layout.recursive_calls.count),
        .fold_less = precision == HP_SEPARATE,
        .sharp_variables = precision == HP_SEPARATE,
        .all_numbers = precision == HP_UNFOLDED,
        .related = precision >= HP_RELATED,
        .counts = precision >= HP_COUNTED,
        .broad = precision == HP_BROAD,
        .rings = task->rings,
        .keys = task->keys,
        .indexes = task->indexes,
        .element = task->element,
        .unbounded = !(task->job->checks & 1U << HP_OUT_OF_BOUNDS),
        .cutpoints = cutpoints[precision]};
}

static bool meets_cycle(hp_shapes *shapes, const hp_fixpoint *result) {
    hp_query cycle = hp_query_of(shapes->vocab, hp_has_cycle(shapes), 0, 0, 0);
    for (unsigned i = 0; i < result->states.all.count; i++) {
        const hp_state *state = result->states.all.items[i];
        const hp_procedure *procedure = state->summary->procedure;
        hp_evaluator e = {.in = {state->value.structure, state->value.structure}};
        if ((procedure->locations[state->location].loop_head ||
             (procedure->recursive && state->location == procedure->entry)) &&
            hp_query_value(&cycle, &e) != HP_FALSE)
            return true;
    }
    return false;
}

static void list_reached(hp_proof *proof, hp_arena *scratch, const hp_translation *t,
                         const hp_fixpoint *result) {
    unsigned count = t->entry->footprint.functions.count;
    bool *entered = HP_NEW_ARRAY(scratch, bool, count);
    for (unsigned i = 0; i < result->summaries.count; i++)
        entered[result->summaries.items[i]->procedure->index] = true;
    for (unsigned i = 0; i < count; i++)
        if (entered[i])
            HP_PUSH(proof->task->job->arena, proof->reached, t->functions[i]);
}

static hp_algebra *algebra_for(hp_arena *arena, const hp_translation *t, uint64_t *steps) {
    hp_algebra *algebra = hp_algebra_new(arena, t->shapes->count_column, steps);
    hp_thrift thrift = {t->shapes->pinned, t->shapes->buffer};
    if (t->options.broad)
        algebra->thrift = hp_copy(arena, &thrift, sizeof thrift);
    else
        algebra->strides = t->entry->footprint.strides;
    return algebra;
}

static run run_fixpoint(attempt *a, const hp_task *task, bool may_refine) {
    hp_job *job = task->job;
    hp_arena *arena = hp_arena_new();
    hp_translation *t =
        hp_translate(arena, &task->entry, task->layout, hp_options_for(task, a->precision));
    if (a->instrument)
        a->instrument->prepare(a->instrument->observer.context, t);
    run r = {.task = *task,
             .shapes = t->shapes,
             .instrument = a->instrument,
             .may_refine = may_refine,
             .sample_size = a->tries ? LATER_SAMPLE : 0};
    hp_budget budget = hp_job_budget(job, arena, a->steps);
    r.hasty = a->hasty;
    r.precision = a->precision;
    r.budget = &budget;
    hp_action *segments =
        HP_SEQUENCE(t->shapes->vocab, hp_check_pool(t->shapes), hp_tidy_segments(t->shapes, false));
    hp_fixpoint_options options = {
        .join = HP_JOIN_LANDMARKS,
        .fold = HP_SEQUENCE(t->shapes->vocab, segments, hp_fold(t->shapes)),
        .observer = {hear, &r},
        .budget = &budget,
        .tidy = HP_SEQUENCE(t->shapes->vocab, segments, hp_forget_leaves(t->shapes)),
        .turn = HP_SEQUENCE(t->shapes->vocab, hp_exclude(t->shapes, t->shapes->idle, "1"),
                            hp_tidy_segments(t->shapes, true))};
    options.optional = a->precision != HP_SEPARATE && a->precision != HP_UNFOLDED;
    if (t->shapes->size.indexes) /* each access pins an object anywhere in the heap */
        options.tidy = options.fold;
    if (a->precision == HP_SEPARATE)
        options.join = HP_JOIN_PARTIAL;
    if (a->precision == HP_UNFOLDED) {
        options.join = HP_JOIN_RELATIONAL;
        options.fold = HP_SEQUENCE(t->shapes->vocab, options.tidy, hp_limit_heap(t->shapes));
    }
    hp_structure *empty = hp_structure_new(hp_store_new(arena, t->shapes->vocab), 0);
    if (t->options.related)
        empty->algebra = algebra_for(arena, t, &budget.steps);
    hp_fixpoint result = hp_find_fixpoint(&t->shapes->program, t->start, empty, &options, arena);

    if (a->inspector.look)
        a->inspector.look(a->inspector.context, t, &result);
    if (a->instrument)
        a->instrument->conclude(a->instrument->observer.context);
    r.proof.complete = result.complete;
    r.proof.task = hp_copy(job->arena, task, sizeof *task);
    r.proof.precision = a->precision;
    r.proof.steps = budget.steps;
    r.proof.cyclic = result.complete && meets_cycle(t->shapes, &result);
    list_reached(&r.proof, arena, t, &result);
    if (job->pictures && !a->instrument && hp_is_clean(&r.proof) && a->precision != HP_UNFOLDED)
        r.proof.loops = hp_draw_loops(job->arena, t, &result, r.proof.reached);
    job->steps += budget.steps;
    job->structures += result.states.all.count;
    a->steps -= budget.steps < a->steps ? budget.steps : a->steps;
    hp_arena_delete(arena);
    r.budget = NULL;
    return r;
}

static bool is_better(const run *r, const run *other) {
    if (r->crowded || other->crowded || r->proof.complete != other->proof.complete)
        return !r->crowded && (other->crowded || r->proof.complete);
    return r->proof.complete && r->proof.suspicions.count < other->proof.suspicions.count;
}

static bool is_beyond_doubt(const run *r) {
    return r->proof.complete && !has_doubts(r);
}

static run refine(attempt *a, const hp_task *task);

/* A sample cannot tell a lane from a chain, and the wrong one of them can take long to end. So
 * each is first run only a little past its first doubt. */
static run try_refinement(attempt *a, const hp_task *task, const hp_task *refined) {
    hp_task chained = *refined;
    chained.roles =
        hp_chain_roles(task->job->arena, task->entry.module, task->roles, refined->roles);
    if (!chained.roles || refined->rings)
        return refine(a, refined);
    a->hasty = true;
    run lanes = run_fixpoint(a, refined, true);
    bool settled = is_beyond_doubt(&lanes) || lanes.misguided;
    run chains = settled ? lanes : run_fixpoint(a, &chained, true);
    a->hasty = false;
    if (settled || is_beyond_doubt(&chains))
        return chains;
    if (!lanes.proof.complete)
        lanes = refine(a, refined);
    if (lanes.proof.complete || lanes.misguided || !a->steps)
        return lanes;
    chains = refine(a, &chained);
    return is_better(&chains, &lanes) ? chains : lanes;
}

/* Depth first through the suggested refinements, for the one that leaves the least in doubt. */
static run refine(attempt *a, const hp_task *task) {
    run first = run_fixpoint(a, task, a->precision != HP_UNFOLDED && !task->references);
    run best = first;
    a->tries++;
    for (unsigned i = 0; i < first.refinements.count && !first.misguided; i++) {
        if (is_beyond_doubt(&best) || a->tries >= MOST_ROLE_TRIES || !a->steps)
            break;
        uint64_t reserve =
            i + 1 < first.refinements.count && a->precision != HP_BROAD ? a->steps / 3 : 0;
        a->steps -= reserve;
        run next = try_refinement(a, task, &first.refinements.items[i]);
        a->steps += reserve;
        if (is_better(&next, &best))
            best = next;
    }
    return best;
}

hp_proof hp_prove(hp_task *task, hp_precision precision, uint64_t steps) {
    attempt a = {.precision = precision, .steps = steps};
    run r = refine(&a, task);
    /* The heap may have been crowded only for a moment, or be large but bounded. */
    if ((a.tries > 1 || r.misguided || r.refinements.count) && !is_beyond_doubt(&r) &&
        precision != HP_BROAD) {
        a.steps /= r.proof.complete ? PLAIN_SHARE : 1;
        run plain = run_fixpoint(&a, task, false);
        if (r.crowded || is_better(&plain, &r))
            r = plain;
    }
    *task = r.task;
    return r.proof;
}

hp_proof hp_prove_and_show(const hp_task *task, hp_precision precision, uint64_t steps,
                           hp_inspector inspector) {
    attempt shown = {.precision = precision, .steps = steps, .inspector = inspector};
    return run_fixpoint(&shown, task, false).proof;
}

hp_proof hp_prove_again(const hp_proof *proof, uint64_t steps, const hp_instrument *instrument) {
    attempt again = {.precision = proof->precision, .steps = steps, .instrument = instrument};
    return run_fixpoint(&again, proof->task, false).proof;
}

void hp_inspect(hp_task *task, uint64_t steps, hp_inspector inspector) {
    hp_prove(task, HP_COARSE, steps);
    hp_prove_and_show(task, HP_COARSE, steps, inspector);
}
