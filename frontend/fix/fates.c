#include "frontend/fix/fates.h"

#include "frontend/fix/referents.h"

/* The vertices at which something happens next. */
typedef struct {
    hp_vertices uses, stores;
    hp_vertex_set accesses;
} events;

const hp_function *hp_function_at(const hp_fates *fates, const hp_snapshot *snapshot) {
    return fates->translation->functions[snapshot->summary->procedure->index];
}

static void add_origins(const hp_fates *f, const hp_structure *s, const hp_bits *nodes,
                        hp_vertices *to) {
    HP_EACH_IN(node, s, nodes) {
        hp_number origin = hp_columns(s, node)[f->translation->shapes->identity_column];
        if (hp_is_single(origin))
            HP_PUSH(f->arena, *to, (unsigned)origin.low);
    }
}

/* Once a fault is repaired, the run may go on to use anything. A doubt about bounds does not count,
 * since the run mostly goes on as it is. */
static bool hear(void *context, const hp_alarm *alarm) {
    hp_fates *f = context;
    const hp_shapes *shapes = f->translation->shapes;
    const hp_structure *s = alarm->structure;
    unsigned kind = hp_alarm_kind(alarm->code);
    if (kind < HP_CHECK_COUNT && !hp_is_leak(kind) && kind != HP_OUT_OF_BOUNDS) {
        add_origins(f, s, s->rows, &f->faults);
        f->faulty[((const hp_instruction *)alarm->edge->source)->function->index] = true;
    }
    if (kind != HP_LEAK)
        return true;
    unsigned index = 0;
    while (index < f->losses.count && f->losses.items[index].at != alarm->edge->source)
        index++;
    if (index == HP_MOST_LOSSES)
        return false;
    if (index == f->losses.count)
        HP_PUSH(f->arena, f->losses, (hp_loss){.at = alarm->edge->source});
    add_origins(f, s, hp_row(s, shapes->target, 0), &f->losses.items[index].blocks);
    return true;
}

static void add_vertices(const hp_fates *f, const hp_snapshot *at, const hp_bits *nodes,
                         hp_vertices *to) {
    HP_EACH_IN(node, at->structure, nodes) {
        HP_PUSH(f->arena, *to, at->first + node);
    }
}

/* Adds what code out of sight can start from. */
static void add_exposed(const hp_shapes *shapes, const hp_structure *s, hp_nodes *nodes) {
    for (unsigned word = 0; word < s->words; word++) {
        for (unsigned i = 0; i < shapes->size.globals; i++)
            nodes->row[word].may |= hp_row(s, shapes->globals[i], 0)[word].may;
        if (shapes->size.outside)
            nodes->row[word].may |=
                hp_row(s, shapes->given, 0)[word].may | hp_row(s, shapes->lent, 0)[word].may;
    }
}

static bool accesses_memory(const hp_instruction *i) {
    return i->opcode >= HP_IR_LOAD && i->opcode <= HP_IR_TERMINATE;
}

static bool leads_to_fault(const hp_fates *f, const hp_function *callee) {
    hp_functions all = hp_footprint_of(f->translation->entry->survey, callee)->functions;
    for (unsigned i = 0; i < all.count; i++)
        if (f->faulty[all.items[i]->index])
            return true;
    return false;
}

static void add_events(const hp_fates *f, const hp_snapshot *at, const hp_instruction *i,
                       events *all) {
    const hp_translation *t = f->translation;
    const hp_structure *s = at->structure;
    hp_nodes nodes = {0};
    if (i->opcode == HP_IR_STORE) {
        hp_nodes stored = {0};
        hp_add_targets(t, i->function, s, i->b, &stored);
        add_vertices(f, at, stored.row, &all->stores);
    }
    if (i->callee && leads_to_fault(f, i->callee))
        add_vertices(f, at, s->rows, &all->uses);
    hp_add_targets(t, i->function, s, i->a, &nodes);
    HP_EACH_IN(node, s, nodes.row) {
        if (accesses_memory(i))
            hp_add_vertex(all->accesses, at->first + node);
    }
    hp_add_targets(t, i->function, s, i->b, &nodes);
    hp_add_targets(t, i->function, s, i->c, &nodes);
    bool reads_values = i->opcode != HP_IR_END_SCOPE && i->opcode != HP_IR_PARAMETERS;
    for (unsigned k = 0; reads_values && k < i->values.count; k++)
        hp_add_targets(t, i->function, s, i->values.items[k], &nodes);
    bool leaves = i->opcode == HP_IR_UNSEEN || i->opcode == HP_IR_EXIT;
    if (leaves)
        add_exposed(t->shapes, s, &nodes);
    if (leaves || i->opcode == HP_IR_LEND || i->opcode == HP_IR_EXPOSE || i->opcode == HP_IR_DISOWN)
        hp_add_reachable(t, s, &nodes);
    add_vertices(f, at, nodes.row, &all->uses);
}

/* A caller that is not known may use all that it can reach, and all that is left on return. */
static void add_callers_uses(const hp_fates *f, const hp_snapshot *at, events *all) {
    const hp_translation *t = f->translation;
    hp_nodes nodes = {0};
    add_exposed(t->shapes, at->structure, &nodes);
    hp_add_reachable(t, at->structure, &nodes);
    bool returns = hp_function_at(f, at) == t->entry->function && at->location == HP_EXIT_LOCATION;
    add_vertices(f, at, returns ? at->structure->rows : nodes.row, &all->uses);
}

static void find_doomed(hp_fates *f) {
    hp_vertices lost = {0};
    for (unsigned i = 0; i < f->losses.count; i++)
        for (unsigned k = 0; k < f->losses.items[i].blocks.count; k++)
            HP_PUSH(f->arena, lost, f->losses.items[i].blocks.items[k]);
    f->doomed = hp_relatives(&f->lineage, lost, HP_BACKWARDS, NULL, f->budget, f->arena);
    for (unsigned vertex = 0; vertex < f->lineage.vertices.count; vertex++)
        if (f->lineage.vertices.items[vertex].born && hp_has_vertex(f->doomed, vertex))
            HP_PUSH(f->arena, f->births, vertex);
}

bool hp_find_fates(hp_fates *fates, const hp_translation *t, const hp_fixpoint *fixpoint,
                   hp_budget *budget, hp_arena *arena) {
    *fates = (hp_fates){.translation = t, .budget = budget, .arena = arena};
    fates->faulty = HP_NEW_ARRAY(arena, bool, t->entry->module->functions.count);
    fates->lineage = hp_trace_lineage(fixpoint, t->shapes->identity_column,
                                      (hp_observer){hear, fates}, budget, arena);
    const hp_lineage *lineage = &fates->lineage;
    if (!lineage->complete)
        return false;
    events all = {.uses = fates->faults, .accesses = hp_no_vertices(lineage, arena)};
    for (unsigned i = 0; i < lineage->snapshots.count; i++) {
        const hp_snapshot *at = &lineage->snapshots.items[i];
        const hp_location *location = &at->summary->procedure->locations[at->location];
        for (unsigned k = 0; k < location->edges.count; k++)
            add_events(fates, at, location->edges.items[k]->source, &all);
        if (t->entry->kind == HP_ANY_CALLER)
            add_callers_uses(fates, at, &all);
    }
    fates->used = hp_relatives(lineage, all.uses, HP_BACKWARDS, NULL, budget, arena);
    fates->stowed = hp_relatives(lineage, all.stores, HP_FORWARDS, all.accesses, budget, arena);
    find_doomed(fates);
    return !budget->spent;
}

const hp_instruction *hp_maker_of(const hp_fates *fates, hp_vertices vertices) {
    const hp_lineage *lineage = &fates->lineage;
    hp_vertex_set past =
        hp_relatives(lineage, vertices, HP_BACKWARDS, NULL, fates->budget, fates->arena);
    for (unsigned i = 0; i < lineage->snapshots.count; i++) {
        const hp_snapshot *at = &lineage->snapshots.items[i];
        HP_EACH_NODE(node, at->structure) {
            unsigned vertex = at->first + node;
            if (lineage->vertices.items[vertex].born && hp_has_vertex(past, vertex))
                return at->arrival->source;
        }
    }
    return NULL;
}
