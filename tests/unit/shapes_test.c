/* Runs random statements on a crowd of concrete heaps and on the joined structures that stand for
 * them, as the body of a loop would. No heap may be lost, and no fault may go without an alarm. */
#include <criterion/criterion.h>

#include "core/machine.h"
#include "core/notation.h"
#include "core/states.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/compare.h"
#include "frontend/shape/links.h"
#include "frontend/shape/memory.h"
#include "frontend/shape/regions.h"
#include "tests/unit/generate.h"
#include "tests/unit/shapes_model.h"

enum { SEEDS = 30, ROUNDS = 14, MOST_HEAPS = 120, MOST_STATES = 150, LONGEST = 8, WORD = 8 };
enum { X, Y, Z };

typedef struct {
    unsigned length;
    operation operations[LONGEST];
} statement;

/* Statements that build and walk regular shapes, which random ones would seldom do. */
static const statement idioms[] = {
    {3, {{NEW, Y, 0, 0}, {STORE, Y, X, 0}, {COPY, X, Y, 0}}},
    {4, {{NEW, Y, 0, 0}, {STORE, Y, X, 0}, {STORE, X, Y, 1}, {COPY, X, Y, 0}}},
    {4, {{NEW, Y, 0, 0}, {STORE, Y, X, 0}, {STORE, Y, X, 1}, {COPY, X, Y, 0}}},
    {5, {{NEW, Y, 0, 0}, {LOAD, Z, X, 0}, {STORE, Y, Z, 0}, {STORE, X, Y, 0}, {CLEAR, Z, 0, 0}}},
    {5, {{NEW, Y, 0, 0}, {LOAD, Z, X, 1}, {STORE, Y, Z, 1}, {STORE, X, Y, 1}, {CLEAR, Z, 0, 0}}},
    {4, {{NEW, Y, 0, 0}, {STORE, Y, X, 1}, {STORE, Y, Y, 0}, {COPY, X, Y, 0}}},
    {7,
     {{NEW, Y, 0, 0},
      {LOAD, Z, X, 0},
      {STORE, Y, Z, 0},
      {STORE, Z, Y, 1},
      {STORE, Y, X, 1},
      {STORE, X, Y, 0},
      {CLEAR, Z, 0, 0}}},
    {6,
     {{NEW, Y, 0, 0},
      {NEW, Z, 0, 0},
      {STORE, Z, Y, 0},
      {STORE, Y, Z, 0},
      {STORE, Y, X, 1},
      {COPY, X, Y, 0}}},
    {2, {{NEW, X, 0, 0}, {STORE, X, X, 0}}},
    /* A second list through the objects of the first: of some of them, and in reverse. */
    {5, {{NEW, Y, 0, 0}, {STORE, Y, X, 0}, {STORE, Y, Z, 1}, {COPY, X, Y, 0}, {COPY, Z, Y, 0}}},
    {3, {{STORE, Y, Z, 1}, {COPY, Z, Y, 0}, {LOAD, Y, Y, 0}}},
    {2, {{CLEAR, Y, 0, 0}, {CLEAR, Z, 0, 0}}},
    {2, {{LOAD, Y, X, 0}, {LOAD, Y, Y, 0}}},
    {1, {{LOAD, Y, Y, 0}}},
    {1, {{LOAD, Y, Y, 1}}},
    {3, {{LOAD, Y, X, 0}, {FREE, X, 0, 0}, {COPY, X, Y, 0}}},
};

typedef struct {
    hp_arena *arena;
    hp_memory_cell cells[MODEL_FIELDS];
    hp_shapes *shapes;
    hp_states states;
    hp_budget budget;
    hp_machine machine;
    bool faulted, leaked, gave_up;
    HP_VECTOR(model) heaps;
} trial;

static hp_action *set_variable(hp_shapes *s, int x, const hp_predicate *target) {
    hp_vocab *v = s->vocab;
    hp_change changes[] = {
        {s->old, hp_read(v, "old(a) | p%d(a)", x)},
        {s->variables[x], target ? hp_atom(v, target, 0, 0) : hp_constant(v, HP_FALSE)}};
    return hp_do_update(v, changes, HP_COUNT(changes));
}

static hp_action *point(hp_shapes *s, hp_holder holder, int x) {
    return HP_SEQUENCE(s->vocab,
                       hp_do_assign(s->vocab, holder.target, hp_read(s->vocab, "p%d(a)", x)),
                       hp_do_move(s->vocab, holder.number, hp_int64(0)));
}

static hp_action *action_for(hp_shapes *s, operation op) {
    hp_vocab *v = s->vocab;
    hp_action *address = hp_do_move(v, s->address, hp_int64((int64_t)op.field * WORD));
    switch (op.kind) {
    case NEW:
        return HP_SEQUENCE(
            v, hp_do_move(v, s->value.number, hp_int64((int64_t)MODEL_FIELDS * WORD)),
            hp_new_object(s, HP_ON_HEAP, HP_ZERO_BYTES), set_variable(s, op.x, s->base.target));
    case LOAD:
        return HP_SEQUENCE(v, point(s, s->base, op.y), address, hp_load_pointer(s, WORD),
                           set_variable(s, op.x, s->value.target));
    case STORE:
        return HP_SEQUENCE(v, point(s, s->base, op.x), point(s, s->value, op.y), address,
                           hp_store_pointer(s, WORD, HP_WEAK_LINK));
    case FREE:
        return HP_SEQUENCE(v, point(s, s->base, op.x), hp_free_block(s));
    case SAME:
        return HP_SEQUENCE(v, point(s, s->base, op.x), point(s, s->value, op.y),
                           hp_assume_pointers(s, HP_EQ));
    default:
        return set_variable(s, op.x, op.kind == COPY ? s->variables[op.y] : NULL);
    }
}

static bool hear(void *context, const hp_alarm *alarm) {
    trial *t = context;
    t->leaked |= alarm->code == HP_LEAK;
    t->faulted |= alarm->code < HP_CHECK_COUNT && alarm->code != HP_LEAK;
    t->gave_up |= alarm->code == HP_UNKNOWN_POINTER;
    return true;
}

static hp_structure *apply_to_all(trial *t, hp_action *action, hp_structure *list) {
    hp_structure *results = NULL;
    for (hp_structure *s; (s = hp_pop(&list));)
        for (hp_structure *next = hp_traverse(&t->machine, NULL, action, s); next;)
            hp_push(&results, hp_pop(&next));
    return results;
}

static void run_abstractly(trial *t, const statement *st) {
    hp_shapes *s = t->shapes;
    hp_structure *list = NULL;
    for (unsigned i = 0; i < t->states.all.count; i++)
        hp_push(&list, hp_state_structure(t->states.all.items[i]));
    t->faulted = t->leaked = false;
    for (unsigned i = 0; i < st->length; i++)
        list = apply_to_all(
            t, HP_SEQUENCE(s->vocab, action_for(s, st->operations[i]), hp_collect(s)), list);
    list = apply_to_all(t, hp_fold(s), list);
    for (hp_structure *next; (next = hp_pop(&list));)
        hp_states_add(&t->states, NULL, 0, next, (hp_widen){.ranges = true});
}

static bool is_covered(const trial *t, const model *m) {
    bool covered = false;
    for (unsigned i = 0; !covered && i < t->states.all.count; i++) {
        hp_structure *s = hp_state_structure(t->states.all.items[i]);
        covered = model_embeds(t->shapes, m, s);
        hp_structure_release(s);
    }
    return covered;
}

/* Returns how many heaps were checked. */
static unsigned run_concretely(trial *t, const statement *st, generator *g, unsigned seed) {
    unsigned checked = 0;
    const model *before = hp_copy(t->arena, t->heaps.items, t->heaps.count * sizeof(model));
    for (unsigned i = t->heaps.count; i-- > 0;) {
        model m = before[i];
        outcome result = RAN;
        for (unsigned k = 0; result == RAN && k < st->length; k++)
            result = model_run(&m, st->operations[k]);
        cr_assert(result != FAULTED || t->faulted, "seed %u: a fault has no alarm", seed);
        cr_assert(result != LEAKED || t->leaked, "seed %u: a leak has no alarm", seed);
        if (result != RAN)
            continue;
        cr_assert(is_covered(t, &m), "seed %u: a heap of %d objects was lost", seed, m.count);
        checked++;
        if (t->heaps.count < MOST_HEAPS)
            HP_PUSH(t->arena, t->heaps, m);
        else
            t->heaps.items[random_below(g, MOST_HEAPS)] = m;
    }
    return checked;
}

static statement random_statement(generator *g, const unsigned *favourites, unsigned round) {
    if (round < ROUNDS / 2 && !one_in(g, 4))
        return idioms[favourites[random_below(g, 3)]];
    if (one_in(g, 2))
        return idioms[random_below(g, HP_COUNT(idioms))];
    statement st = {.length = 1 + random_below(g, 3)};
    for (unsigned i = 0; i < st.length; i++)
        st.operations[i] = (operation){
            (operation_kind)random_below(g, SAME + 1), (int)random_below(g, MODEL_VARIABLES),
            (int)random_below(g, MODEL_VARIABLES), (int)random_below(g, MODEL_FIELDS)};
    return st;
}

static unsigned run_trial(unsigned seed, hp_memory_cell second, bool rings) {
    generator g = {seed};
    trial t = {.arena = hp_arena_new(),
               .cells = {{0, WORD, true, .owning = true}, second},
               .budget = {.limit = UINT64_MAX}};
    t.shapes =
        hp_shapes_new(t.arena, (hp_dimensions){t.cells, MODEL_FIELDS,
                                               .pointer_slots = MODEL_VARIABLES, .rings = rings});
    bool optional = seed % 3;
    t.states = (hp_states){.program = &t.shapes->program,
                           .join = optional ? HP_JOIN_LANDMARKS : HP_JOIN_PARTIAL,
                           .arena = t.arena};
    t.machine = (hp_machine){
        .arena = t.arena, .budget = &t.budget, .observer = {hear, &t}, .optional = optional};
    hp_states_add(&t.states, NULL, 0, hp_structure_new(hp_store_new(t.arena, t.shapes->vocab), 0),
                  (hp_widen){.ranges = true});
    HP_PUSH(t.arena, t.heaps, (model){.variables = {NOWHERE, NOWHERE, NOWHERE}});
    unsigned favourites[3];
    for (unsigned i = 0; i < HP_COUNT(favourites); i++)
        favourites[i] = random_below(&g, HP_COUNT(idioms) - 4);
    unsigned checked = 0;
    for (unsigned round = 0; round < ROUNDS && t.states.all.count < MOST_STATES; round++) {
        statement st = random_statement(&g, favourites, round);
        run_abstractly(&t, &st);
        if (t.gave_up)
            break;
        checked += run_concretely(&t, &st, &g, seed);
    }
    hp_arena_delete(t.arena);
    return checked;
}

static void run_trials(hp_memory_cell second, bool rings) {
    second.offset = second.size = WORD;
    second.pointer = true;
    unsigned checked = 0;
    for (unsigned seed = 0; seed < SEEDS; seed++)
        checked += run_trial(seed, second, rings);
    cr_assert_gt(checked, 20 * SEEDS);
}

Test(shapes, two_owning_links_lose_no_heap) {
    run_trials((hp_memory_cell){.owning = true}, false);
}

Test(shapes, a_weak_link_loses_no_heap) {
    run_trials((hp_memory_cell){.weak = true}, false);
}

Test(shapes, a_lane_loses_no_heap) {
    run_trials((hp_memory_cell){.weak = true, .loose = true}, false);
}

Test(shapes, a_chain_loses_no_heap) {
    run_trials((hp_memory_cell){.weak = true, .loose = true, .chained = true}, false);
}

Test(shapes, closed_homes_lose_no_heap) {
    run_trials((hp_memory_cell){.owning = true}, true);
}

Test(shapes, closed_homes_with_a_weak_link_lose_no_heap) {
    run_trials((hp_memory_cell){.weak = true}, true);
}
