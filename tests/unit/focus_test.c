/* Focus loses no heap, and leaves coerced structures in which its formula is definite. */
#include <criterion/criterion.h>

#include "core/coerce.h"
#include "tests/unit/embedding.h"
#include "tests/unit/generate.h"
#include "tests/unit/plain.h"
#include "tests/unit/world.h"

static bool is_definite(const hp_structure *s, const hp_formula *f) {
    HP_EACH_NODE(node, s) {
        if (hp_presence(s, node) == HP_TRUE && plain_at(s, f, node, 0) == HP_MAYBE)
            return false;
    }
    return true;
}

static bool is_coerced(const hp_structure *s) {
    hp_structure *again = hp_structure_copy(s);
    uint64_t steps = 0;
    again->raised = again->lowered = ~(uint64_t)0;
    return hp_coerce(again, &steps) && hp_structure_same(s, again);
}

static void check_focus(const char *text, bool optional) {
    world *w = list_world();
    const hp_formula *f = hp_read(w->vocab, "%s", text);
    hp_action *focus = HP_SEQUENCE(w->vocab, hp_do_coerce(w->vocab), hp_do_focus(w->vocab, f));
    w->machine.optional = optional;
    for (unsigned seed = 0; seed < 400; seed++) {
        generator g = {(uint64_t)seed << 32};
        hp_structure *heap = random_heap(&g, w->store, random_below(&g, 7));
        hp_structure *results =
            results_of(w, focus, random_abstraction(&g, heap, optional || seed % 4 == 0));
        cr_assert(embeds_in_some(heap, results), "%s, seed %u", text, seed);
        for (const hp_structure *s = results; s; s = s->next)
            cr_assert((optional || seed % 4 == 0 || is_definite(s, f)) && is_coerced(s),
                      "%s, seed %u", text, seed);
    }
    hp_arena_delete(w->arena);
}

static const char *const formulas[] = {
    "x(a)",
    "red(a)",
    "nonnull()",
    "E(b) x(b) & n(b,a)",
    "E(b) y(b) & n(a,b)",
    "E(b,c) x(b) & n(b,c) & t(c,a)",
    "x(a) | E(b) y(b) & n(b,a) & !red(a)",
};

Test(focus, into_nodes_that_are_present) {
    for (unsigned i = 0; i < HP_COUNT(formulas); i++)
        check_focus(formulas[i], false);
}

Test(focus, into_nodes_that_may_be_empty) {
    for (unsigned i = 0; i < HP_COUNT(formulas); i++)
        check_focus(formulas[i], true);
}

Test(focus, on_random_formulas) {
    for (unsigned seed = 0; seed < 1000; seed++) {
        generator g = {(uint64_t)seed << 32};
        world *w = graph_world();
        const hp_formula *f = random_formula(&g, w->vocab, (formula_shape){2, 1, 3, true, 0});
        hp_structure *heap = random_heap(&g, w->store, random_below(&g, 4));
        w->machine.optional = seed % 2;
        w->budget.limit = 2000;
        hp_structure *s = random_abstraction(&g, heap, one_in(&g, 2));
        hp_structure *results = results_of(w, hp_do_focus(w->vocab, f), s);
        cr_assert(w->budget.spent || embeds_in_some(heap, results), "seed %u", seed);
        hp_arena_delete(w->arena);
    }
}

Test(focus, decides_whether_the_node_of_a_variable_is_there) {
    world *w = empty_world();
    hp_declare(w->vocab, "x", 1, HP_UNIQUE);
    hp_structure *s = hp_structure_new(w->store, 1);
    hp_set(s, predicate(w, "x"), 0, 0, HP_TRUE);
    hp_set(s, w->vocab->present, 0, 0, HP_MAYBE);
    s = results_of(w, hp_do_focus(w->vocab, hp_read(w->vocab, "x(a)")), s);
    cr_assert_eq(list_length(s), 2);
    cr_assert(hp_all_present(s) && hp_all_present(s->next));
    hp_arena_delete(w->arena);
}

Test(focus, the_second_cell_of_a_long_list) {
    world *w = list_world();
    hp_structure *heap = hp_structure_new(w->store, 3);
    hp_set(heap, predicate(w, "x"), 0, 0, HP_TRUE);
    hp_set(heap, predicate(w, "n"), 0, 1, HP_TRUE);
    hp_set(heap, predicate(w, "n"), 1, 2, HP_TRUE);
    plain_instrument(heap);
    hp_structure *s = hp_structure_map(heap, (uint16_t[]){0, 1, 1}, 2);
    hp_action *focus = hp_do_focus(w->vocab, hp_read(w->vocab, "E(b) x(b) & n(b,a)"));
    cr_assert_eq(list_length(results_of(w, focus, s)), 2);
    w->machine.optional = true;
    cr_assert_eq(list_length(results_of(w, focus, s)), 1);
    hp_arena_delete(w->arena);
}
