/* Derived updates equal the definitions on concrete heaps, and lose no heap on abstract ones. */
#include <criterion/criterion.h>

#include "core/tile.h"
#include "tests/unit/embedding.h"
#include "tests/unit/generate.h"
#include "tests/unit/plain.h"
#include "tests/unit/world.h"

/* A copy with removed nodes added, until it is too large for a circuit. */
static hp_structure *padded(const hp_structure *s) {
    hp_structure *copy = hp_structure_copy(s);
    while (hp_fits_tile(copy))
        hp_set(copy, s->vocab->present, hp_add_node(copy), 0, HP_FALSE);
    return copy;
}

/* Whether `update` is right on a heap and on an abstraction of it, by circuits and by plans. */
static bool is_right(generator *g, world *w, hp_action *update) {
    hp_structure *heap = random_heap(g, w->store, random_below(g, 6));
    hp_structure *after = results_of(w, update, heap);
    hp_structure *expected = hp_structure_copy(after);
    plain_instrument(expected);
    hp_structure *s = random_abstraction(g, heap, one_in(g, 2));
    hp_structure *by_circuits = results_of(w, update, s);
    hp_structure *by_plans = hp_structure_compact(results_of(w, update, padded(s)));
    return hp_structure_same(after, expected) && embeds(after, by_circuits) &&
           hp_structure_same(by_circuits, by_plans);
}

Test(difference, list_statements) {
    static const char *const statements[][2] = {
        {"x", "0"},
        {"x", "y(a)"},
        {"y", "E(b) x(b) & n(b,a)"},
        {"red", "red(a) | x(a)"},
        {"n", "n(a,b) & !x(a)"},
        {"n", "n(a,b) | x(a) & y(b) & !E(c) n(a,c)"},
        {"n", "x(a) ? y(b) : n(a,b)"},
        {"n", "n(a,b) & !red(b)"},
    };
    for (unsigned i = 0; i < HP_COUNT(statements); i++) {
        generator g = {i};
        world *w = list_world();
        hp_action *update = assign(w, statements[i][0], statements[i][1]);
        for (unsigned round = 0; round < 400; round++)
            cr_assert(is_right(&g, w, update), "%s, round %u", statements[i][1], round);
        hp_arena_delete(w->arena);
    }
}

static const hp_formula *random_value(generator *g, world *w, unsigned arity, unsigned predicates) {
    return random_formula(g, w->vocab, (formula_shape){3, 2, hp_bit(arity) - 1, true, predicates});
}

Test(difference, random_definitions_and_changes) {
    static const char *const names[] = {"p", "q", "r"};
    for (unsigned seed = 0; seed < 1200; seed++) {
        generator g = {(uint64_t)seed << 32};
        world *w = graph_world();
        unsigned core = w->vocab->predicates.count;
        for (unsigned i = 0; i < HP_COUNT(names); i++) {
            hp_predicate *p = hp_declare(w->vocab, names[i], random_below(&g, 3), 0);
            hp_define(w->vocab, p, random_value(&g, w, p->arity, p->index));
        }
        const hp_predicate *unary = predicate(w, one_in(&g, 2) ? "red" : "flag");
        hp_change changes[] = {{predicate(w, "e"), random_value(&g, w, 2, core)},
                               {unary, random_value(&g, w, unary->arity, core)}};
        hp_action *update = hp_do_update(w->vocab, changes, 1 + random_below(&g, 2));
        for (unsigned round = 0; round < 4; round++)
            cr_assert(is_right(&g, w, update), "seed %u", seed);
        hp_arena_delete(w->arena);
    }
}

Test(difference, reachability_inside_a_summary_survives_a_distant_change) {
    world *w = list_world();
    hp_structure *heap = hp_structure_new(w->store, 4);
    hp_set(heap, predicate(w, "x"), 0, 0, HP_TRUE);
    hp_set(heap, predicate(w, "y"), 3, 0, HP_TRUE);
    hp_set(heap, predicate(w, "n"), 0, 1, HP_TRUE);
    hp_set(heap, predicate(w, "n"), 1, 2, HP_TRUE);
    plain_instrument(heap);
    hp_structure *s = hp_structure_map(heap, (uint16_t[]){0, 1, 1, 2}, 3);
    s = results_of(w, assign(w, "n", "n(a,b) | y(a) & x(b)"), s);
    cr_assert_eq(hp_get(s, predicate(w, "rx"), 1, 0), HP_TRUE);
    cr_assert_eq(hp_get(s, predicate(w, "t"), 2, 1), HP_TRUE);
    cr_assert_eq(hp_get(s, predicate(w, "ry"), 1, 0), HP_TRUE);
    hp_arena_delete(w->arena);
}
