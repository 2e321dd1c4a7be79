#include "core/fixpoint.h"

#include <assert.h>

#include "core/call.h"
#include "core/census.h"
#include "core/ghosts.h"
#include "core/queue.h"
#include "core/settle.h"

/* Past this many entries of one procedure, ranges are left out of them: a recursion that counts
 * would otherwise have no end of entries. */
enum { ENTRIES_WITH_RANGES = 32 };

/* With the landmark join, entries that differ only in their other nodes are joined past this many,
 * or at once with thrift. */
enum { ENTRIES_KEPT_APART = 4 };

/* A structure is settled between two edges once it has this many unknowns. */
enum { MANY_UNKNOWNS = HP_MAX_UNKNOWNS / 2 };

struct hp_caller {
    hp_caller *next;
    hp_summary *summary;
    const hp_edge *edge;
    hp_frame frame;
    hp_binding binding;
};

typedef struct {
    hp_program *program;
    const hp_fixpoint_options *options;
    hp_arena *arena;
    hp_machine machine;
    hp_table summaries, families;
    hp_queue queue;
    HP_VECTOR(hp_state *) batch; /* taken from the queue, up to `done` of them handled */
    unsigned done;
    unsigned *entry_counts; /* by procedure */
    hp_action *folds[2][2]; /* before a blur, by whether it folds and whether it ends a turn */
    hp_fixpoint result;
} solver;

static void leave(solver *f, hp_summary *summary, unsigned location, hp_structure *s);

/* The newest summary goes first, so that a callee is finished before its caller goes on. */
static void enqueue(solver *f, hp_state *state) {
    if (state->queued)
        return;
    state->queued = true;
    unsigned order = state->summary->procedure->locations[state->location].order;
    hp_queue_push(&f->queue, f->arena, (uint64_t)~state->summary->index << 32 | order, state);
}

static void store(solver *f, hp_summary *summary, unsigned location, hp_structure *s, bool widen) {
    hp_spend(f->options->budget, 2ULL * s->count);
    unsigned before = f->result.states.all.count;
    const hp_procedure *procedure = summary->procedure;
    hp_widen how = {widen, widen && (location != procedure->exit || procedure->recursive),
                    procedure->thresholds};
    hp_state *state = hp_states_add(&f->result.states, summary, location, s, how);
    if (f->result.states.all.count > before && location == summary->procedure->exit)
        HP_PUSH(f->arena, summary->exits, state);
    if (state)
        enqueue(f, state);
}

static hp_structure *fold(solver *f, const hp_edge *edge, hp_folding how, hp_structure *s) {
    return hp_traverse(&f->machine, edge, f->folds[how.folds][how.turns], s);
}

static void arrive(solver *f, hp_summary *summary, const hp_edge *edge, unsigned location,
                   hp_structure *s) {
    const hp_location *at = &summary->procedure->locations[location];
    if (!at->stored) {
        leave(f, summary, location, s);
        return;
    }
    bool widens = at->loop_head || location == summary->procedure->exit;
    hp_structure *folded = fold(f, edge, hp_folding_at(summary->procedure, location), s);
    while ((s = hp_pop(&folded)))
        store(f, summary, location, s, widens);
}

static void resume(solver *f, const hp_caller *caller, const hp_state *exit) {
    hp_structure *result = hp_state_structure(exit);
    if (result->algebra && !hp_lay_ghosts(&caller->binding, result)) {
        hp_structure_release(result);
        return;
    }
    hp_structure *s = hp_call_return(f->program, &caller->frame, result);
    hp_structure_release(result);
    if (s)
        arrive(f, caller->summary, caller->edge, caller->edge->to, s);
    else
        f->options->budget->spent = true;
}

static hp_summary *add_summary(solver *f, hp_procedure *procedure, const hp_structure *entry) {
    hp_summary *summary = HP_NEW(f->arena, hp_summary);
    *summary = (hp_summary){procedure, entry, .index = f->result.summaries.count};
    HP_PUSH(f->arena, f->result.summaries, summary);
    return summary;
}

static void forget_ranges(hp_number *numbers, unsigned count) {
    for (unsigned i = 0; i < count; i++)
        if (numbers[i].kind == HP_RANGE && numbers[i].type.bits > 1)
            numbers[i] = hp_any(numbers[i].type);
}

/* The entries of one procedure that have the same landmarks, with the same unary values. */
typedef struct {
    const hp_procedure *procedure;
    unsigned count;
    hp_blurred joined;
} family;

/* Consumes `entry`, and gives the join of its family in its place if that has grown large. */
static hp_blurred generalised(solver *f, const hp_procedure *callee, hp_blurred entry) {
    uint64_t hash = hp_mix(hp_join_key(HP_JOIN_LANDMARKS, &entry), callee->index);
    const hp_vocab *vocab = f->program->vocab;
    for (unsigned i = 0; i < vocab->by_arity[1].count; i++) {
        const hp_predicate *p = vocab->by_arity[1].items[i];
        for (unsigned node = 0; !(p->properties & HP_INCIDENTAL) && node < entry.landmarks; node++)
            hash = (hash * 3) + hp_get(entry.structure, p, node, 0);
    }
    hp_blurred copy = {hp_structure_copy(entry.structure), entry.names, entry.landmarks};
    unsigned probe = 0;
    family *known = NULL;
    while ((known = hp_table_next(&f->families, hash, &probe))) {
        if (known->procedure != callee || !hp_joinable(HP_JOIN_LANDMARKS, &known->joined, &entry))
            continue;
        hp_join(&known->joined, copy, (hp_widen){true, true, callee->thresholds}, f->arena);
        const hp_algebra *algebra = entry.structure->algebra;
        if (++known->count <= ENTRIES_KEPT_APART && !(algebra && algebra->thrift))
            return entry;
        hp_structure_release(entry.structure);
        return (hp_blurred){hp_structure_copy(known->joined.structure), known->joined.names,
                            entry.landmarks};
    }
    copy.names = hp_copy(f->arena, entry.names, entry.structure->count * sizeof(hp_name));
    hp_table_add(&f->families, f->arena, hash,
                 hp_copy(f->arena, &(family){callee, 1, copy}, sizeof(family)));
    return entry;
}

/* NULL if there is none. */
static hp_summary *find_summary(const solver *f, const hp_procedure *callee,
                                const hp_structure *entry, uint64_t *hash) {
    *hash = hp_mix(hp_structure_hash(entry), callee->index);
    unsigned probe = 0;
    hp_summary *summary = NULL;
    while ((summary = hp_table_next(&f->summaries, *hash, &probe)))
        if (summary->procedure == callee && hp_structure_same(summary->entry, entry))
            break;
    return summary;
}

/* Consumes the structure of `entry`, and leaves there the names of the summary's nodes. A new
 * summary gets its entry as a queued state. */
static hp_summary *summary_for(solver *f, hp_procedure *callee, hp_blurred *entry) {
    hp_structure *s = entry->structure;
    if (f->entry_counts[callee->index] >= ENTRIES_WITH_RANGES && !s->algebra) {
        forget_ranges(hp_registers(s), s->vocab->registers.count);
        for (unsigned node = 0; node < s->count; node++)
            forget_ranges(hp_columns(s, node), s->vocab->columns.count);
    }
    uint64_t hash = 0;
    hp_summary *summary = find_summary(f, callee, s, &hash);
    if (!summary && f->options->join == HP_JOIN_LANDMARKS) {
        *entry = generalised(f, callee, *entry);
        s = entry->structure;
        summary = find_summary(f, callee, s, &hash);
    }
    if (summary) {
        hp_structure_release(s);
        return summary;
    }
    f->entry_counts[callee->index]++;
    summary = add_summary(f, callee, s);
    hp_table_add(&f->summaries, f->arena, hash, summary);
    s = hp_structure_copy(s);
    if (s->algebra)
        hp_raise_ghosts(s);
    store(f, summary, callee->entry, s, true);
    return summary;
}

/* The same for an entry that has the caller's facts. NULL if no heap fits it. */
static hp_summary *related_summary_for(solver *f, hp_procedure *callee, hp_blurred passed,
                                       hp_binding *binding) {
    hp_blurred entry = {hp_structure_copy(passed.structure), passed.names, passed.landmarks};
    entry.structure->facts.ghost_count = entry.structure->facts.widenings = 0;
    hp_summary *summary = NULL;
    if (hp_settle_facts(entry.structure)) {
        summary = summary_for(f, callee, &entry);
        *binding = hp_bind_ghosts(&passed, summary->entry, entry.names);
    } else {
        hp_structure_release(entry.structure);
    }
    hp_structure_release(passed.structure);
    return summary;
}

static void call(solver *f, hp_summary *summary, const hp_edge *edge, hp_structure *s) {
    hp_frame frame;
    hp_spend(f->options->budget, 4ULL * s->count);
    s = hp_call_enter(f->program, edge->callee, s, f->arena, &frame);
    hp_structure *folded = fold(f, edge, hp_folding_of_call(edge->callee), s);
    while ((s = hp_pop(&folded))) {
        if (!hp_take_census(s)) {
            hp_structure_release(s);
            continue;
        }
        hp_name names[HP_MAX_NODES];
        hp_blurred entry = hp_blur(f->program, s, names);
        hp_call_label(f->program, entry.structure, f->arena, &frame);
        hp_binding binding = {0};
        hp_summary *callee = entry.structure->algebra
                                 ? related_summary_for(f, edge->callee, entry, &binding)
                                 : summary_for(f, edge->callee, &entry);
        if (!callee)
            continue;
        hp_caller *caller = HP_NEW(f->arena, hp_caller);
        *caller = (hp_caller){callee->callers, summary, edge, frame, binding};
        callee->callers = caller;
        for (unsigned i = 0; i < callee->exits.count; i++)
            if (!callee->exits.items[i]->queued)
                resume(f, caller, callee->exits.items[i]);
    }
}

static void leave(solver *f, hp_summary *summary, unsigned location, hp_structure *s) {
    const hp_location *at = &summary->procedure->locations[location];
    if (!at->edges.count)
        hp_structure_release(s);
    for (unsigned i = 0; i < at->edges.count; i++) {
        const hp_edge *edge = at->edges.items[i];
        hp_structure *results = hp_traverse(&f->machine, edge, edge->action,
                                            i + 1 < at->edges.count ? hp_structure_copy(s) : s);
        for (hp_structure *t; (t = hp_pop(&results));) {
            if (t->facts.unknowns >= MANY_UNKNOWNS && !hp_settle_facts(t))
                hp_structure_release(t);
            else if (edge->callee)
                call(f, summary, edge, t);
            else
                arrive(f, summary, edge, edge->to, t);
        }
    }
}

/* All that waits at one location is handled before anything that it leads to, so the results are
 * joined first, and do not depend on the order in which they were made. */
static hp_state *next_state(solver *f) {
    if (f->done == f->batch.count) {
        f->done = f->batch.count = 0;
        uint64_t rank = f->queue.heap.count ? f->queue.heap.items->rank : 0;
        while (f->queue.heap.count && f->queue.heap.items->rank == rank)
            HP_PUSH(f->arena, f->batch, hp_queue_pop(&f->queue));
    }
    return f->done < f->batch.count ? f->batch.items[f->done++] : NULL;
}

hp_fixpoint hp_find_fixpoint(hp_program *program, hp_procedure *start, hp_structure *inputs,
                             const hp_fixpoint_options *options, hp_arena *arena) {
    assert(program->vocab->purpose != HP_FOR_SEARCH);
    solver f = {.program = program,
                .options = options,
                .arena = arena,
                .machine = {.arena = arena,
                            .budget = options->budget,
                            .observer = options->observer,
                            .optional = options->optional},
                .entry_counts = HP_NEW_ARRAY(arena, unsigned, program->procedures.count)};
    f.result.states = (hp_states){.program = program, .join = options->join, .arena = arena};
    f.result.options = *options;
    for (unsigned folds = 0; folds < 2; folds++) {
        f.folds[folds][0] = folds ? options->fold : options->tidy;
        f.folds[folds][1] = HP_SEQUENCE(program->vocab, options->turn, f.folds[folds][0]);
    }
    hp_summary *first = add_summary(&f, start, NULL);
    for (hp_structure *s; (s = hp_pop(&inputs));)
        store(&f, first, start->entry, s, false);
    hp_state *state = NULL;
    while (!options->budget->spent && !f.machine.ended && (state = next_state(&f))) {
        state->queued = false;
        hp_summary *summary = state->summary;
        if (state->location == summary->procedure->exit)
            for (const hp_caller *caller = summary->callers; caller; caller = caller->next)
                resume(&f, caller, state);
        if (summary->procedure->locations[state->location].edges.count)
            leave(&f, summary, state->location, hp_state_structure(state));
    }
    f.result.complete = !options->budget->spent && !f.machine.ended;
    return f.result;
}
