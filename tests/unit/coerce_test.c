/* Coerce loses no heap, and leaves nothing for a constraint to sharpen. */
#include <criterion/criterion.h>

#include "core/coerce.h"
#include "core/derive.h"
#include "tests/unit/embedding.h"
#include "tests/unit/generate.h"
#include "tests/unit/plain.h"
#include "tests/unit/world.h"

/* A copy that has no record of an earlier coerce. */
static hp_structure *rebuilt(const hp_structure *s) {
    hp_structure *copy = hp_structure_new(s->store, s->count);
    for (unsigned i = 0; i < s->vocab->predicates.count; i++) {
        const hp_predicate *p = s->vocab->predicates.items[i];
        EACH_TUPLE(x, y, s, p->arity) {
            hp_set(copy, p, x, y, hp_get(s, p, x, y));
        }
    }
    return copy;
}

static bool coerce(hp_structure *s) {
    uint64_t steps = 0;
    return hp_coerce(s, &steps);
}

Test(coerce, keeps_every_list_heap) {
    world *w = list_world();
    for (unsigned seed = 0; seed < 3000; seed++) {
        generator g = {(uint64_t)seed << 32};
        hp_structure *heap = random_heap(&g, w->store, random_below(&g, 7));
        hp_structure *s = random_abstraction(&g, heap, seed % 2);
        cr_assert(coerce(s) && embeds(heap, s), "seed %u", seed);
    }
    hp_arena_delete(w->arena);
}

static world *random_world(generator *g) {
    static const char *const names[] = {"p", "q", "r"};
    world *w = graph_world();
    for (unsigned i = 0; i < HP_COUNT(names); i++) {
        hp_predicate *p = hp_declare(w->vocab, names[i], random_below(g, 3), 0);
        formula_shape shape = {3, 2, hp_bit(p->arity) - 1, true, p->index};
        hp_define(w->vocab, p, random_formula(g, w->vocab, shape));
        hp_derive_constraints(w->vocab, p);
    }
    return w;
}

Test(coerce, keeps_every_heap_under_random_definitions) {
    for (unsigned seed = 0; seed < 1500; seed++) {
        generator g = {(uint64_t)seed << 32};
        world *w = random_world(&g);
        for (unsigned round = 0; round < 4; round++) {
            hp_structure *heap = random_heap(&g, w->store, random_below(&g, 5));
            hp_structure *s = random_abstraction(&g, heap, round % 2);
            cr_assert(coerce(s) && embeds(heap, s), "seed %u", seed);
        }
        hp_arena_delete(w->arena);
    }
}

static void change_something(generator *g, world *w, hp_structure **s) {
    const hp_vocab *vocab = w->vocab;
    const hp_predicate *p =
        vocab->predicates.items[2 + random_below(g, vocab->predicates.count - 2)];
    unsigned x = random_below(g, (*s)->count);
    unsigned y = random_below(g, (*s)->count);
    if (one_in(g, 6) && hp_is_summary(*s, x)) {
        hp_split_node(*s, x);
    } else if (one_in(g, 8)) {
        hp_set(*s, vocab->summary, x, 0, HP_FALSE);
    } else if (one_in(g, 4)) {
        formula_shape shape = {2, 1, hp_bit(p->arity) - 1, true, 0};
        *s = results_of(w, hp_do_assign(w->vocab, p, random_formula(g, w->vocab, shape)), *s);
    } else {
        hp_set(*s, p, x, y, random_below(g, 3));
    }
}

Test(coerce, working_from_the_changes_misses_nothing) {
    for (unsigned seed = 0; seed < 600; seed++) {
        generator g = {(uint64_t)seed << 32};
        world *w = seed % 2 ? list_world() : random_world(&g);
        for (unsigned round = 0; round < 12; round++) {
            unsigned count = round ? 1 + random_below(&g, 6) : 7 + random_below(&g, 12);
            hp_structure *s = random_abstraction(&g, random_heap(&g, w->store, count), false);
            cr_assert(coerce(s));
            change_something(&g, w, &s);
            hp_structure *afresh = rebuilt(s);
            bool feasible = coerce(afresh);
            cr_assert_eq(coerce(s), feasible, "seed %u, round %u", seed, round);
            cr_assert(!feasible || hp_structure_same(s, afresh), "seed %u, round %u", seed, round);
        }
        hp_arena_delete(w->arena);
    }
}

Test(coerce, a_variable_makes_its_node_single_and_excludes_others) {
    world *w = empty_world();
    const hp_predicate *x = hp_declare(w->vocab, "x", 1, HP_UNIQUE);
    hp_derive_constraints(w->vocab, x);
    hp_structure *s = hp_structure_new(w->store, 70);
    hp_set(s, w->vocab->summary, 66, 0, HP_MAYBE);
    hp_set(s, x, 66, 0, HP_TRUE);
    hp_set(s, x, 3, 0, HP_MAYBE);
    cr_assert(coerce(s));
    cr_assert(!hp_is_summary(s, 66));
    cr_assert_eq(hp_get(s, x, 3, 0), HP_FALSE);

    hp_set(s, w->vocab->present, 5, 0, HP_MAYBE);
    hp_set(s, x, 5, 0, HP_TRUE);
    cr_assert(coerce(s));
    cr_assert_eq(hp_presence(s, 5), HP_FALSE);

    hp_set(s, x, 4, 0, HP_TRUE);
    cr_assert(!coerce(s));
    hp_arena_delete(w->arena);
}
