#include "core/search.h"

#include <assert.h>

#include "core/arithmetic.h"
#include "core/lasso.h"
#include "core/queue.h"

/* What a run pays, besides 1 for each edge. Most faults show with very few objects and choices,
 * while a loop that leaves no choice may be long.
 *
 * Runs that come to one place with heaps of one shape mostly differ in what does not matter, such
 * as the range of an input. Each pays for every such run before it, if it has had a choice since it
 * last paid. */
typedef struct {
    unsigned choice, input, node, repeat;
} price_list;

static const price_list prices[] = {
    [HP_SHORT_RUNS_FIRST] = {32, 64, 384, 256}, [HP_SMALL_HEAPS_FIRST] = {8, 16, 8000, 1000}};

/* A step takes longer on a large heap, so an edge also spends this share of its size squared. */
enum { SQUARE_SHARE = 4 };

/* A state that a run has been in since its last choice, at the head of a loop or the entry of a
 * recursive procedure. A later one takes its place after 2, 4, 8, ... such places (Brent's method).
 * If the run comes back to it with other numbers, a *probe* goes round once more without those. */
typedef struct {
    hp_structure *mark;
    const hp_procedure *procedure;
    unsigned location;
    const hp_activation *stack;
    unsigned passed, limit;
    bool probed, is_probe;
    bool *endless; /* what a probe tells its run */
} lookout;

/* A probe may have to forget numbers more than once. */
enum { FIRST_MARK = 2, PROBE_ROUNDS = 4 };

typedef struct {
    hp_procedure *procedure;
    unsigned location;
    const hp_activation *stack;
    uint64_t cost;
    uint64_t stretch; /* the same until it has a choice; then 0 for a moment */
    lookout watch;
    hp_structure *structure;
    bool forked; /* it has had a choice since it last paid for a repeat */
} run;

typedef struct {
    hp_program *program;
    hp_arena *arena;
    hp_machine machine;
    price_list prices;
    hp_queue queue;
    uint64_t stretches;
    hp_table seen;           /* a collision only skips a run */
    hp_table repeats;        /* how many runs have come to a place with a shape */
    const hp_replay *replay; /* if set, the only run to follow */
    bool **taken;            /* by procedure, and by edge */
    uint64_t last_news;      /* the step at which an edge was last taken for the first time */
} searcher;

static void advance(searcher *f, run r);

/* Of the whole state of a run. */
static hp_likeness likeness_of(run r) {
    uint64_t place = (uint64_t)r.procedure->index << 32 | r.location;
    hp_likeness own = hp_likeness_of(r.structure);
    hp_likeness below = r.stack ? r.stack->likeness : (hp_likeness){0, 0};
    return (hp_likeness){hp_mix(hp_mix(own.shape, place), below.shape),
                         hp_mix(hp_mix(own.whole, place), below.whole)};
}

static unsigned count_repeats(searcher *f, uint64_t shape) {
    unsigned probe = 0;
    unsigned *count = hp_table_next(&f->repeats, shape, &probe);
    if (!count)
        hp_table_add(&f->repeats, f->arena, shape, count = HP_NEW(f->arena, unsigned));
    return (*count)++;
}

static void drop_mark(lookout *watch) {
    if (watch->mark)
        hp_structure_release(watch->mark);
    watch->mark = NULL;
}

static void set_mark(run *r) {
    drop_mark(&r->watch);
    r->watch.mark = hp_structure_copy(r->structure);
    r->watch.procedure = r->procedure;
    r->watch.location = r->location;
    r->watch.stack = r->stack;
    r->watch.probed = false;
}

static void wait(searcher *f, run r) {
    hp_queue_push(&f->queue, f->arena, r.cost, hp_copy(f->arena, &r, sizeof r));
}

static void send_probe(searcher *f, run *r, hp_structure *general) {
    if (!r->watch.endless)
        r->watch.endless = HP_NEW(f->arena, bool);
    run probe = *r;
    probe.structure = general;
    probe.watch = (lookout){.limit = r->watch.is_probe ? r->watch.limit - r->watch.passed
                                                       : PROBE_ROUNDS * r->watch.limit,
                            .is_probe = true,
                            .endless = r->watch.endless};
    set_mark(&probe);
    wait(f, probe);
    r->watch.probed = true;
}

static void raise_endless(searcher *f, const run *r) {
    if (r->watch.endless)
        *r->watch.endless = true;
    const hp_edge *edge = r->stack == r->watch.stack
                              ? r->procedure->locations[r->location].edges.items[0]
                              : r->stack->edge;
    hp_alarm alarm = {edge, f->program->endless, hp_exact(HP_INT64, hp_serial_of(r->watch.mark)),
                      r->structure};
    if (alarm.code && !f->machine.observer.hear(f->machine.observer.context, &alarm))
        f->machine.ended = true;
}

/* At a place where a mark can be. False if the run is to end. */
static bool keep_watch(searcher *f, run *r) {
    lookout *w = &r->watch;
    if ((w->endless && *w->endless) || (w->is_probe && w->passed == w->limit))
        return false;
    w->passed++;
    if (w->mark && !w->probed && w->procedure == r->procedure && w->location == r->location) {
        hp_structure *general = NULL;
        hp_return found = hp_compare_states(f->program, w->mark, r->structure, &general);
        if (found == HP_SAME_STATE)
            raise_endless(f, r);
        if (found == HP_SAME_HEAP)
            send_probe(f, r, general);
        if (found == HP_SAME_STATE || (found == HP_SAME_HEAP && w->is_probe))
            return false;
    }
    if (w->is_probe)
        return w->mark != NULL;
    const hp_location *at = r->procedure->locations;
    bool outer =
        w->limit &&
        (!w->mark || (w->stack == r->stack && at[r->location].order < at[w->location].order));
    bool due = w->passed >= (w->limit ? w->limit : FIRST_MARK);
    if (due) {
        w->limit = 2 * w->passed;
        w->passed = 0;
    }
    if (due || outer)
        set_mark(r);
    return true;
}

static void give_up(run r) {
    drop_mark(&r.watch);
    hp_structure_release(r.structure);
}

static void arrive(searcher *f, run r) {
    if (!r.procedure->locations[r.location].stored) {
        advance(f, r);
        return;
    }
    hp_spend(f->machine.budget, r.structure->count);
    r.structure = hp_structure_compact(r.structure);
    if (r.procedure->locations[r.location].loop_head && !keep_watch(f, &r)) {
        give_up(r);
        return;
    }
    if (r.watch.is_probe) {
        wait(f, r);
        return;
    }
    hp_likeness likeness = likeness_of(r);
    uint64_t hash = likeness.whole + (f->replay ? hp_serial_of(r.structure) : 0);
    unsigned probe = 0;
    const run *earlier = hp_table_next(&f->seen, hash, &probe);
    if (earlier && earlier->stretch != r.stretch) {
        give_up(r);
        return;
    }
    r.cost += r.forked ? (uint64_t)f->prices.repeat * count_repeats(f, likeness.shape) : 0;
    r.forked = false;
    run *waiting = hp_copy(f->arena, &r, sizeof r);
    if (!earlier)
        hp_table_add(&f->seen, f->arena, hash, waiting);
    hp_queue_push(&f->queue, f->arena, r.cost, waiting);
}

static void call(searcher *f, run r, const hp_edge *edge) {
    hp_spend(f->machine.budget, 2ULL * r.structure->count);
    r.structure = hp_structure_compact(r.structure);
    f->machine.edge = edge;
    hp_record(&f->machine, r.structure, HP_CALLED, (hp_number){0});
    hp_activation *top = HP_NEW(f->arena, hp_activation);
    *top = (hp_activation){r.stack, r.procedure, edge, .likeness = likeness_of(r)};
    hp_structure *entry =
        hp_call_enter(f->program, edge->callee, r.structure, f->arena, &top->frame);
    hp_call_label(f->program, entry, f->arena, &top->frame);
    r.procedure = edge->callee;
    r.location = edge->callee->entry;
    r.stack = top;
    r.structure = entry;
    if (r.procedure->recursive && !keep_watch(f, &r))
        give_up(r);
    else
        wait(f, r);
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
    if (r.watch.stack == top)
        drop_mark(&r.watch);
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

static void note_taken(searcher *f, const hp_procedure *procedure, const hp_edge *edge) {
    bool **taken = &f->taken[procedure->index];
    if (!*taken)
        *taken = HP_NEW_ARRAY(f->arena, bool, procedure->edges.count);
    if (!(*taken)[edge - procedure->edges.items])
        f->last_news = f->machine.budget->steps;
    (*taken)[edge - procedure->edges.items] = true;
}

/* Consumes the list `results`, which `r` has become along `edge`. */
static void go_on(searcher *f, run r, const hp_edge *edge, hp_structure *results, unsigned nodes,
                  const hp_event *before) {
    r.location = edge->to;
    if (results)
        note_taken(f, r.procedure, edge);
    for (hp_structure *s; (s = hp_pop(&results));) {
        if (f->replay && !follows(f->replay, s, before))
            continue;
        run next = r;
        next.structure = s;
        next.stretch = r.stretch ? r.stretch : ++f->stretches;
        next.cost += 1 + (uint64_t)f->prices.node * (s->count - nodes);
        next.cost += s->trace != before && s->trace->kind == HP_CHOSEN ? f->prices.input : 0;
        if (edge->callee)
            call(f, next, edge);
        else
            arrive(f, next);
    }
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
    hp_structure *results[at->edges.count + 1];
    unsigned ways = 0;
    for (unsigned i = 0; i < at->edges.count; i++) {
        const hp_edge *edge = at->edges.items[i];
        hp_structure *s = i + 1 < at->edges.count ? hp_structure_copy(r.structure) : r.structure;
        results[i] = hp_traverse(&f->machine, edge, edge->action, s);
        for (s = results[i]; s; s = s->next)
            ways++;
    }
    if (ways != 1)
        drop_mark(&r.watch);
    if (ways > 1 && r.watch.is_probe)
        return;
    if (ways > 1) {
        r.forked = true;
        r.cost += f->prices.choice;
        r.stretch = 0;
        r.watch = (lookout){0};
    }
    for (unsigned i = 0; i < at->edges.count; i++)
        go_on(f, r, at->edges.items[i], results[i], nodes, before);
}

void hp_search(hp_program *program, hp_procedure *start, hp_structure *input, hp_observer observer,
               hp_search_options options, hp_budget *budget, hp_arena *arena) {
    assert(program->vocab->purpose != HP_FOR_FIXPOINT);
    searcher f = {
        .program = program,
        .arena = arena,
        .prices = prices[options.order],
        .replay = options.replay,
        .taken = HP_NEW_ARRAY(arena, bool *, program->procedures.count),
        .machine = {.arena = arena, .budget = budget, .observer = observer, .concrete = true}};
    advance(&f, (run){.procedure = start, .location = start->entry, .structure = input});
    for (const run *r; !budget->spent && !f.machine.ended && (r = hp_queue_pop(&f.queue));) {
        advance(&f, *r);
        budget->spent |= options.patience && budget->steps > (2 * f.last_news) + options.patience;
    }
}
