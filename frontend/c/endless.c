#include "frontend/c/endless.h"

#include "core/nesting.h"
#include "frontend/trace/describe.h"
#include "frontend/trace/rerun.h"

static bool tests_result(const hp_instruction *test) {
    for (unsigned k = 0; k < test->function->code.count; k++) {
        const hp_instruction *i = test->function->code.items[k];
        if (i->opcode == HP_IR_RESULT && i->to == test->from)
            return true;
    }
    return false;
}

static bool can_end(const hp_procedure *procedure, const bool *body) {
    for (unsigned k = 0; k < procedure->edges.count; k++) {
        const hp_edge *edge = &procedure->edges.items[k];
        const hp_instruction *i = edge->source;
        if (body[edge->from] && !body[edge->to] && i->opcode == HP_IR_ASSUME &&
            (i->a.pointer || tests_result(i)))
            return true;
    }
    return false;
}

unsigned hp_head_of_loop(const hp_procedure *procedure, const hp_instruction *start) {
    unsigned at = start->to;
    while (!procedure->locations[at].stored && procedure->locations[at].edges.count == 1)
        at = procedure->locations[at].edges.items[0]->to;
    return procedure->locations[at].loop_head ? at : 0;
}

/* A loop that never comes round may lead straight to the head of one inside it, which is later. */
const hp_instruction *hp_start_of_loop(const hp_procedure *procedure, unsigned head) {
    for (unsigned k = procedure->edges.count; k-- > 0;) {
        const hp_instruction *i = procedure->edges.items[k].source;
        if (i->opcode == HP_IR_LOOP_START && procedure->locations[i->from].order &&
            hp_head_of_loop(procedure, i) == head)
            return i;
    }
    return NULL;
}

const hp_instruction *hp_waiting_walk(const hp_translation *t, const hp_edge *edge) {
    const hp_instruction *i = edge->source;
    const hp_procedure *procedure = t->procedures[i->function->index];
    if (!i->function->written)
        return NULL;
    if (!procedure->locations[edge->from].loop_head)
        return i;
    hp_arena *arena = hp_arena_new();
    bool waits = can_end(procedure, hp_loop_body(arena, procedure, edge->from));
    hp_arena_delete(arena);
    const hp_instruction *start = hp_start_of_loop(procedure, edge->from);
    if (!waits)
        return NULL;
    return start ? start : i;
}

/* Objects go by their identity. */
typedef struct {
    uint32_t from, to, serial;
    int64_t address;
    const hp_instruction *at;
} access;

typedef struct {
    hp_arena *arena;
    const hp_translation *t;
    uint32_t start;
    HP_VECTOR(access) loads, stores;
} diary;

static uint32_t identity_of(const diary *d, const hp_structure *s, unsigned node) {
    return node == HP_NO_NODE ? 0 : hp_columns(s, node)[d->t->shapes->identity_column].origin;
}

static unsigned target_of(const hp_shapes *shapes, const hp_structure *s, unsigned node,
                          int64_t address) {
    HP_EACH_LINK(link, shapes) {
        if (link->cell->offset == address && hp_get(s, link->has, node, 0) == HP_TRUE)
            return hp_next_in(s, hp_row(s, link->edge, node), 0);
    }
    return HP_NO_NODE;
}

static void watch(void *context, const hp_moment *moment) {
    diary *d = context;
    const hp_structure *s = moment->structure;
    const hp_location *at = &moment->procedure->locations[moment->location];
    for (unsigned k = 0; k < at->edges.count; k++) {
        const hp_instruction *i = at->edges.items[k]->source;
        access seen = {.serial = hp_serial_of(s), .at = i};
        bool loads = i->opcode == HP_IR_LOAD && i->target.pointer && seen.serial >= d->start;
        if (!loads && !(i->opcode == HP_IR_STORE && i->b.pointer))
            continue;
        unsigned node = hp_accessed_node(d->t, s, i, &seen.address);
        if (node == HP_NO_NODE)
            continue;
        seen.from = identity_of(d, s, node);
        seen.to = identity_of(d, s, target_of(d->t->shapes, s, node, seen.address));
        if (loads)
            HP_PUSH(d->arena, d->loads, seen);
        else
            HP_PUSH(d->arena, d->stores, seen);
    }
}

/* The length of the shortest way by loads from the load `first` back to its object, or 0. `before`
 * gets the load that comes before each on that way, and `*last` the one that ends it. */
static unsigned shortest_cycle(const diary *d, unsigned first, unsigned *before, unsigned *last) {
    const access *loads = d->loads.items;
    unsigned *length = HP_NEW_ARRAY(d->arena, unsigned, d->loads.count);
    hp_indices queue = {0};
    HP_PUSH(d->arena, queue, first);
    length[first] = 1;
    for (unsigned done = 0; done < queue.count; done++) {
        unsigned k = *last = queue.items[done];
        if (loads[k].to == loads[first].from)
            return length[k];
        for (unsigned next = 0; next < d->loads.count; next++) {
            if (length[next] || loads[next].from != loads[k].to)
                continue;
            length[next] = length[k] + 1;
            before[next] = k;
            HP_PUSH(d->arena, queue, next);
        }
    }
    return 0;
}

/* Of the stores that set the link of `load` before the round, the last may have closed the cycle.
 */
static void note_stores(const diary *d, access load, unsigned *latest, hp_cycle *cycle) {
    for (unsigned k = *latest; k < d->stores.count && d->stores.items[k].serial < d->start; k++) {
        access store = d->stores.items[k];
        if (store.from == load.from && store.address == load.address) {
            *latest = k;
            cycle->store = store.at;
            cycle->closed = store.serial;
        }
    }
}

bool hp_find_cycle(const hp_translation *t, const hp_alarm *alarm, hp_budget *budget,
                   hp_cycle *cycle) {
    diary d = {hp_arena_new(), t, .start = (uint32_t)alarm->value.low};
    hp_replay replay = {hp_events_by_serial(d.arena, alarm->structure->trace),
                        hp_serial_of(alarm->structure), watch, &d};
    hp_spend(budget, hp_rerun(d.arena, t, &replay, NULL));
    unsigned *before = HP_NEW_ARRAY(d.arena, unsigned, d.loads.count);
    *cycle = (hp_cycle){.start = d.start};
    for (unsigned first = 0; first < d.loads.count && !cycle->length; first++) {
        unsigned at = 0;
        unsigned latest = 0;
        cycle->length = shortest_cycle(&d, first, before, &at);
        cycle->load = d.loads.items[first].at;
        for (unsigned k = 0; k < cycle->length; k++, at = before[at])
            note_stores(&d, d.loads.items[at], &latest, cycle);
    }
    hp_arena_delete(d.arena);
    return cycle->length > 0;
}

const char *hp_endless_message(hp_arena *arena, const hp_instruction *at, const hp_cycle *cycle) {
    return hp_format(arena, "this %s never ends: %s leads round a cycle",
                     at->callee ? "recursion" : "loop",
                     hp_describe(arena, cycle->load->cursor, "a link"));
}
