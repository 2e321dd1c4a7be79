#include "core/search.h"

#include "core/arithmetic.h"
#include "core/queue.h"

/* What a run pays, besides 1 for each edge: most faults show with very few objects. */
enum { NODE_COST = 24, INPUT_COST = 4 };

/* Runs that come to one place by the same branches mostly differ in what does not matter, such as
 * the range of an input. Each pays this for every such run before it. */
enum { REPEAT_COST = 8, BRANCH_WORDS = 4 };

/* A step takes longer on a large heap, so an edge also spends this share of its size squared. */
enum { SQUARE_SHARE = 4 };

typedef struct {
    hp_procedure *procedure;
    unsigned location;
    const hp_activation *stack;
    uint64_t cost;
    hp_structure *structure;
    uint64_t branches[BRANCH_WORDS]; /* a bit for each that it has taken, by a hash */
} run;

typedef struct {
    hp_program *program;
    hp_arena *arena;
    hp_machine machine;
    hp_queue queue;
    hp_table seen;           /* a collision only skips a run */
    hp_table repeats;        /* how many runs have come to a place by the same branches */
    const hp_replay *replay; /* if set, the only run to follow */
} searcher;

static void advance(searcher *f, run r);

static uint64_t hash_of(run r) {
    uint64_t place = (uint64_t)r.procedure->index << 32 | r.location;
    return hp_mix(hp_mix(hp_structure_hash(r.structure), place), r.stack ? r.stack->hash : 0);
}

static unsigned count_repeats(searcher *f, const run *r) {
    uint64_t hash = hp_mix(r->procedure->index, r->location);
    for (unsigned word = 0; word < BRANCH_WORDS; word++)
        hash = hp_mix(hash, r->branches[word]);
    unsigned probe = 0;
    unsigned *count = hp_table_next(&f->repeats, hash, &probe);
    if (!count)
        hp_table_add(&f->repeats, f->arena, hash, count = HP_NEW(f->arena, unsigned));
    return (*count)++;
}

static void take_branch(run *r, const hp_edge *edge) {
    uint64_t hash = hp_mix(r->procedure->index, (uint64_t)(edge - r->procedure->edges.items));
    r->branches[hash / HP_WORD_BITS % BRANCH_WORDS] |= hp_bit((unsigned)hash);
}

static void arrive(searcher *f, run r) {
    if (!r.procedure->locations[r.location].stored) {
        advance(f, r);
        return;
    }
    hp_spend(f->machine.budget, r.structure->count);
    r.structure = hp_structure_compact(r.structure);
    uint64_t hash = hash_of(r) + (f->replay ? hp_serial_of(r.structure) : 0);
    unsigned probe = 0;
    if (hp_table_next(&f->seen, hash, &probe)) {
        hp_structure_release(r.structure);
        return;
    }
    r.cost += (uint64_t)REPEAT_COST * count_repeats(f, &r);
    run *waiting = hp_copy(f->arena, &r, sizeof r);
    hp_table_add(&f->seen, f->arena, hash, waiting);
    hp_queue_push(&f->queue, f->arena, r.cost, waiting);
}

static void call(searcher *f, run r, const hp_edge *edge) {
    hp_spend(f->machine.budget, 2ULL * r.structure->count);
    r.structure = hp_structure_compact(r.structure);
    f->machine.edge = edge;
    hp_record(&f->machine, r.structure, HP_CALLED, (hp_number){0});
    hp_activation *top = HP_NEW(f->arena, hp_activation);
    *top = (hp_activation){r.stack, r.procedure, edge, .hash = hash_of(r)};
    hp_structure *entry =
        hp_call_enter(f->program, edge->callee, r.structure, f->arena, &top->frame);
    hp_call_label(f->program, entry, f->arena, &top->frame);
    r.procedure = edge->callee;
    r.location = edge->callee->entry;
    r.stack = top;
    r.structure = entry;
    hp_queue_push(&f->queue, f->arena, r.cost, hp_copy(f->arena, &r, sizeof r));
}

/* The frame's copies of a symbol get the newest range that the callee gave it. */
static void catch_up(searcher *f, hp_structure *s, const hp_event *call) {
    HP_VECTOR(const hp_event *) narrowings = {0};
    for (const hp_event *event = s->trace; event != call; event = event->previous) {
        f->machine.budget->steps += event->serial % 16 == 0;
        if (event->kind == HP_NARROWED && event->value.origin < call->serial)
            HP_PUSH(f->arena, narrowings, event);
    }
    for (unsigned i = narrowings.count; i-- > 0;)
        hp_narrow_symbol(s, narrowings.items[i]->value);
}

static void finish(searcher *f, run r) {
    const hp_activation *top = r.stack;
    hp_structure *s = top ? hp_call_return(f->program, &top->frame, r.structure) : NULL;
    hp_structure_release(r.structure);
    if (!s)
        return;
    catch_up(f, s, top->frame.caller->trace);
    f->machine.edge = top->edge;
    hp_record(&f->machine, s, HP_RETURNED, (hp_number){0});
    r.procedure = top->caller;
    r.location = top->edge->to;
    r.stack = top->below;
    r.structure = s;
    arrive(f, r);
}

/* Whether the events of `s` that come after `before` are those of the run that is replayed. */
static bool follows(const hp_replay *replay, const hp_structure *s, const hp_event *before) {
    for (const hp_event *event = s->trace; event != before; event = event->previous) {
        const hp_event *known =
            event->serial <= replay->count ? replay->events[event->serial] : NULL;
        if (!known || known->edge != event->edge || known->kind != event->kind ||
            known->code != event->code || !hp_number_same(known->value, event->value))
            return false;
    }
    return true;
}

/* Shows a run to the viewer. False if it has left the way, with a call or a return. */
static bool show(const hp_replay *replay, const run *r) {
    const hp_event *last = r->structure->trace;
    if (last && !follows(replay, r->structure, last->previous))
        return false;
    replay->view(replay->context, &(hp_moment){r->procedure, r->location, r->structure, r->stack});
    return true;
}

static void advance(searcher *f, run r) {
    if (f->replay && !show(f->replay, &r))
        return;
    const hp_location *at = &r.procedure->locations[r.location];
    if (r.location == r.procedure->exit) {
        finish(f, r);
        return;
    }
    if (!at->edges.count)
        hp_structure_release(r.structure);
    unsigned nodes = r.structure->count;
    hp_spend(f->machine.budget, (uint64_t)nodes * nodes / SQUARE_SHARE);
    const hp_event *before = r.structure->trace;
    for (unsigned i = 0; i < at->edges.count; i++) {
        const hp_edge *edge = at->edges.items[i];
        hp_structure *s = i + 1 < at->edges.count ? hp_structure_copy(r.structure) : r.structure;
        hp_structure *results = hp_traverse(&f->machine, edge, edge->action, s);
        while ((s = hp_pop(&results))) {
            if (f->replay && !follows(f->replay, s, before))
                continue;
            run next = r;
            next.location = edge->to;
            next.structure = s;
            if (at->edges.count > 1)
                take_branch(&next, edge);
            next.cost += 1 + (uint64_t)NODE_COST * (s->count - nodes);
            next.cost += s->trace != before && s->trace->kind == HP_CHOSEN ? INPUT_COST : 0;
            if (edge->callee)
                call(f, next, edge);
            else
                arrive(f, next);
        }
    }
}

void hp_search(hp_program *program, hp_procedure *start, hp_structure *input, hp_observer observer,
               const hp_replay *replay, hp_budget *budget, hp_arena *arena) {
    searcher f = {
        .program = program,
        .arena = arena,
        .replay = replay,
        .machine = {.arena = arena, .budget = budget, .observer = observer, .concrete = true}};
    advance(&f, (run){.procedure = start, .location = start->entry, .structure = input});
    for (const run *r; !budget->spent && !f.machine.ended && (r = hp_queue_pop(&f.queue));)
        advance(&f, *r);
}
