#include "core/lineage.h"

#include <assert.h>

#include "core/call.h"
#include "core/meet.h"

typedef struct {
    const hp_fixpoint *fixpoint;
    hp_program *program;
    unsigned column;
    hp_arena *arena;
    hp_machine machine;
    hp_table stored;   /* of `stored_state`, by procedure, location and key */
    hp_table by_state; /* the same, by the address of the state */
    hp_lineage result;
} tracer;

typedef struct {
    const hp_state *state;
    unsigned snapshot;
} stored_state;

static void connect(tracer *t, unsigned from, unsigned to) {
    assert(t->result.vertices.items);
    HP_PUSH(t->arena, t->result.vertices.items[from].next[HP_FORWARDS], to);
    HP_PUSH(t->arena, t->result.vertices.items[to].next[HP_BACKWARDS], from);
}

/* Consumes `s`. Its nodes descend from the vertices that they hold, and then hold their own. */
static unsigned add_snapshot(tracer *t, hp_structure *s, const hp_summary *summary,
                             unsigned location, const hp_edge *arrival) {
    unsigned first = t->result.vertices.count;
    for (unsigned node = 0; node < s->count; node++) {
        bool born = arrival && !hp_is_single(hp_columns(s, node)[t->column]);
        HP_PUSH(t->arena, t->result.vertices, (hp_vertex){.born = born});
    }
    HP_EACH_NODE(node, s) {
        hp_number *origin = &hp_columns(s, node)[t->column];
        if (hp_is_single(*origin))
            connect(t, (unsigned)origin->low, first + node);
        *origin = hp_range(HP_INT64, first + node, first + node);
    }
    hp_spend(t->machine.budget, s->count);
    HP_PUSH(t->arena, t->result.snapshots, (hp_snapshot){s, summary, location, arrival, first});
    return t->result.snapshots.count - 1;
}

static hp_structure *without_origins(const tracer *t, const hp_structure *s) {
    hp_structure *copy = hp_structure_copy(s);
    for (unsigned node = 0; node < s->count; node++)
        hp_columns(copy, node)[t->column] = (hp_number){0};
    return copy;
}

static uint64_t key_of(const tracer *t, const hp_procedure *procedure, unsigned location,
                       const hp_blurred *b) {
    return hp_mix(hp_mix(hp_join_key(t->fixpoint->options.join, b), procedure->index), location);
}

typedef struct {
    tracer *tracer;
    const hp_structure *from;
    unsigned first; /* the vertex of node 0 of the stored structure */
} descent;

static void take_descent(void *context, hp_pair pair) {
    const descent *d = context;
    hp_number origin = hp_columns(d->from, pair.first)[d->tracer->column];
    if (hp_is_single(origin))
        connect(d->tracer, (unsigned)origin.low, d->first + pair.second);
}

static void descend(tracer *t, const hp_structure *s, const stored_state *to) {
    descent d = {t, s, t->result.snapshots.items[to->snapshot].first};
    if (!hp_meet_nodes(s, to->state->value.structure, t->machine.budget,
                       (hp_pair_sink){take_descent, &d}))
        t->machine.budget->spent = true;
}

/* Consumes `s`. The results are ready to be blurred, as in the fixpoint. */
static hp_structure *folded(tracer *t, const hp_edge *edge, hp_folding how, hp_structure *s) {
    const hp_fixpoint_options *options = &t->fixpoint->options;
    hp_structure *turned = NULL;
    hp_structure *results = NULL;
    t->machine.edge = edge;
    hp_apply(&t->machine, how.turns ? options->turn : NULL, s, &turned);
    while ((s = hp_pop(&turned))) {
        hp_structure *more =
            hp_traverse(&t->machine, edge, how.folds ? options->fold : options->tidy, s);
        while (more)
            hp_push(&results, hp_pop(&more));
    }
    return results;
}

static void store(tracer *t, hp_snapshot at) {
    const hp_procedure *procedure = at.summary->procedure;
    hp_structure *results = folded(t, at.arrival, hp_folding_at(procedure, at.location),
                                   hp_structure_copy(at.structure));
    for (hp_structure *s; (s = hp_pop(&results)); hp_structure_release(s)) {
        hp_name names[HP_MAX_NODES];
        hp_blurred b = hp_blur(t->program, without_origins(t, s), names);
        uint64_t key = key_of(t, procedure, at.location, &b);
        unsigned probe = 0;
        for (const stored_state *to; (to = hp_table_next(&t->stored, key, &probe));)
            if (to->state->summary == at.summary)
                descend(t, s, to);
        hp_structure_release(b.structure);
    }
}

static bool covers(const tracer *t, const hp_blurred *wide, hp_blurred b) {
    if (!hp_joinable(t->fixpoint->options.join, wide, &b))
        return false;
    hp_blurred joined = {hp_structure_copy(wide->structure), wide->names, wide->landmarks};
    b.structure = hp_structure_copy(b.structure);
    bool grown = hp_join(&joined, b, (hp_widen){0}, t->arena);
    hp_structure_release(joined.structure);
    return !grown;
}

/* Gives the anchors of `s` the numbers that those of its blurred copy have got. */
static void copy_labels(const hp_program *program, hp_structure *s, const hp_frame *frame) {
    HP_EACH_IN(node, s, hp_row(s, program->anchor, 0)) {
        hp_number *label = &hp_columns(s, node)[program->label];
        unsigned number = 0;
        while (number < frame->anchor_count && frame->anchors[number] != label->low)
            number++;
        *label = hp_exact(HP_INT64, number);
    }
}

static void come_back(tracer *t, const hp_summary *caller, const hp_edge *edge,
                      const hp_frame *frame, const hp_summary *callee) {
    for (unsigned i = 0; i < callee->exits.count; i++) {
        unsigned probe = 0;
        const stored_state *exit =
            hp_table_next(&t->by_state, hp_mix((uintptr_t)callee->exits.items[i], 0), &probe);
        hp_structure *s =
            hp_call_return(t->program, frame, t->result.snapshots.items[exit->snapshot].structure);
        if (s)
            add_snapshot(t, s, caller, edge->to, edge);
        else
            t->machine.budget->spent = true;
    }
}

/* Consumes `s`. The fixpoint has used one of the summaries whose entry covers it. */
static void call(tracer *t, const hp_summary *caller, const hp_edge *edge, hp_structure *s) {
    hp_procedure *callee = edge->callee;
    hp_frame frame;
    s = hp_call_enter(t->program, callee, s, t->arena, &frame);
    hp_structure *results = folded(t, edge, hp_folding_of_call(callee), s);
    for (; (s = hp_pop(&results)); hp_structure_release(s)) {
        hp_name names[HP_MAX_NODES];
        hp_blurred b = hp_blur(t->program, without_origins(t, s), names);
        hp_call_label(t->program, b.structure, t->arena, &frame);
        copy_labels(t->program, s, &frame);
        b = hp_blur(t->program, b.structure, names);
        uint64_t key = key_of(t, callee, callee->entry, &b);
        unsigned probe = 0;
        for (const stored_state *to; (to = hp_table_next(&t->stored, key, &probe));) {
            if (!covers(t, &to->state->value, b))
                continue;
            descend(t, s, to);
            come_back(t, caller, edge, &frame, to->state->summary);
        }
        hp_structure_release(b.structure);
    }
    hp_structure_release(frame.caller);
}

static void leave(tracer *t, hp_snapshot at) {
    const hp_location *location = &at.summary->procedure->locations[at.location];
    for (unsigned i = 0; i < location->edges.count; i++) {
        const hp_edge *edge = location->edges.items[i];
        hp_structure *results =
            hp_traverse(&t->machine, edge, edge->action, hp_structure_copy(at.structure));
        for (hp_structure *s; (s = hp_pop(&results));) {
            if (edge->callee)
                call(t, at.summary, edge, s);
            else
                add_snapshot(t, s, at.summary, edge->to, edge);
        }
    }
}

hp_lineage hp_trace_lineage(const hp_fixpoint *fixpoint, unsigned column, hp_observer observer,
                            hp_budget *budget, hp_arena *arena) {
    tracer t = {fixpoint, fixpoint->states.program, column, arena,
                .machine = {.arena = arena,
                            .budget = budget,
                            .observer = observer,
                            .optional = fixpoint->options.optional}};
    for (unsigned i = 0; i < fixpoint->states.all.count; i++) {
        const hp_state *state = fixpoint->states.all.items[i];
        stored_state *stored = HP_NEW(arena, stored_state);
        *stored = (stored_state){state, add_snapshot(&t, hp_state_structure(state), state->summary,
                                                     state->location, NULL)};
        hp_table_add(&t.stored, arena,
                     key_of(&t, state->summary->procedure, state->location, &state->value), stored);
        hp_table_add(&t.by_state, arena, hp_mix((uintptr_t)state, 0), stored);
    }
    for (unsigned i = 0; i < t.result.snapshots.count && !budget->spent && !t.machine.ended; i++) {
        hp_snapshot at = t.result.snapshots.items[i];
        if (at.arrival && at.summary->procedure->locations[at.location].stored)
            store(&t, at);
        else
            leave(&t, at);
    }
    t.result.complete = !budget->spent && !t.machine.ended;
    return t.result;
}

hp_vertex_set hp_no_vertices(const hp_lineage *lineage, hp_arena *arena) {
    return HP_NEW_ARRAY(arena, uint64_t, (lineage->vertices.count / HP_WORD_BITS) + 1);
}

hp_vertex_set hp_relatives(const hp_lineage *lineage, hp_vertices seeds, hp_direction direction,
                           const uint64_t *barrier, hp_budget *budget, hp_arena *arena) {
    enum { VERTICES_PER_STEP = 16 };
    hp_vertex_set reached = hp_no_vertices(lineage, arena);
    hp_arena *scratch = hp_arena_new();
    hp_vertices found = {0};
    for (unsigned done = 0;; seeds = lineage->vertices.items[found.items[done++]].next[direction]) {
        for (unsigned i = 0; i < seeds.count; i++) {
            unsigned vertex = seeds.items[i];
            if (hp_has_vertex(reached, vertex) || (barrier && hp_has_vertex(barrier, vertex)))
                continue;
            hp_add_vertex(reached, vertex);
            HP_PUSH(scratch, found, vertex);
        }
        if (done == found.count)
            break;
    }
    hp_spend(budget,
             1 + ((found.count + (lineage->vertices.count / HP_WORD_BITS)) / VERTICES_PER_STEP));
    hp_arena_delete(scratch);
    return reached;
}
