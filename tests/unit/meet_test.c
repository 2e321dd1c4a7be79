/* The meet stands for exactly the heaps that both operands stand for. */
#include <criterion/criterion.h>

#include "core/meet.h"
#include "tests/unit/embedding.h"
#include "tests/unit/generate.h"
#include "tests/unit/world.h"

static hp_structure *meet_of(world *w, const hp_structure *s, const hp_structure *t) {
    hp_structure *list = NULL;
    cr_assert(hp_meet(s, t, &w->budget, &list));
    return list;
}

/* The heap of `count` individuals whose values are the bits of `code`. */
static hp_structure *heap_numbered(world *w, unsigned count, unsigned code) {
    hp_structure *heap = hp_structure_new(w->store, count);
    for (unsigned i = HP_SUMMARY_ROW + 1; i < w->vocab->predicates.count; i++) {
        const hp_predicate *p = w->vocab->predicates.items[i];
        for (unsigned x = 0; x < (p->arity > 0 ? count : 1); x++)
            for (unsigned y = 0; y < (p->arity > 1 ? count : 1); y++, code /= 2)
                hp_set(heap, p, x, y, code % 2 ? HP_TRUE : HP_FALSE);
    }
    return heap;
}

/* Random values would nearly always clash. */
static hp_structure *vague_structure(generator *g, world *w, bool optional) {
    hp_structure *s = random_structure(g, w->store, 1 + random_below(g, 3), optional);
    for (unsigned i = HP_SUMMARY_ROW + 1; i < w->vocab->predicates.count; i++)
        HP_EACH_NODE(x, s) {
            HP_EACH_NODE(y, s) {
                if (one_in(g, 2))
                    hp_set(s, w->vocab->predicates.items[i], x, y, HP_MAYBE);
            }
        }
    return s;
}

Test(meet, equals_the_intersection_on_every_heap_of_up_to_three) {
    world *w = empty_world();
    hp_declare(w->vocab, "flag", 0, 0);
    hp_declare(w->vocab, "red", 1, 0);
    hp_declare(w->vocab, "e", 2, 0);
    unsigned common = 0;
    for (unsigned seed = 0; seed < 300; seed++) {
        generator g = {seed};
        hp_structure *s = vague_structure(&g, w, seed % 2);
        hp_structure *t = vague_structure(&g, w, seed % 4 > 1);
        hp_structure *both[] = {meet_of(w, s, t), meet_of(w, t, s)};
        for (unsigned count = 0; count <= 3; count++) {
            for (unsigned code = 0; code < 1U << (1 + count + (count * count)); code++) {
                hp_structure *heap = heap_numbered(w, count, code);
                bool expected = embeds(heap, s) && embeds(heap, t);
                common += expected;
                if (embeds_in_some(heap, both[0]) != expected ||
                    embeds_in_some(heap, both[1]) != expected)
                    cr_assert_fail("seed %u, heap %u of %u", seed, code, count);
                hp_structure_release(heap);
            }
        }
    }
    cr_assert_gt(common, 10000);
    hp_arena_delete(w->arena);
}

Test(meet, keeps_a_larger_heap_that_both_stand_for) {
    world *w = list_world();
    for (unsigned seed = 0; seed < 1000; seed++) {
        generator g = {seed};
        hp_structure *heap = random_heap(&g, w->store, random_below(&g, 7));
        hp_structure *s = random_abstraction(&g, heap, seed % 2);
        hp_structure *t = random_abstraction(&g, heap, seed % 2);
        cr_assert(embeds_in_some(heap, meet_of(w, s, t)), "seed %u", seed);
        cr_assert(embeds_in_some(heap, meet_of(w, s, s)), "seed %u", seed);
    }
    hp_arena_delete(w->arena);
}

static void add_pair(void *context, hp_pair pair) {
    *(uint64_t *)context += hp_bit((8U * pair.first) + pair.second);
}

/* Each operand numbers its nodes in a column of its own, so a result tells its pairs. */
Test(meet, gives_the_same_nodes_without_the_structures) {
    world *w = graph_world();
    hp_declare_column(w->vocab, "first", 0);
    hp_declare_column(w->vocab, "second", 0);
    for (unsigned seed = 0; seed < 2000; seed++) {
        generator g = {seed};
        hp_structure *heap = random_heap(&g, w->store, random_below(&g, 6));
        hp_structure *both[] = {random_abstraction(&g, heap, true),
                                random_abstraction(&g, heap, true)};
        for (unsigned side = 0; side < 2; side++)
            for (unsigned node = 0; node < both[side]->count; node++)
                hp_columns(both[side], node)[side] = hp_exact(HP_INT64, node);
        uint64_t expected = 0;
        for (const hp_structure *s = meet_of(w, both[0], both[1]); s; s = s->next)
            for (unsigned node = 0; node < s->count; node++)
                expected |= hp_bit(
                    (unsigned)((8 * hp_columns(s, node)[0].low) + hp_columns(s, node)[1].low));
        uint64_t found = 0;
        cr_assert(hp_meet_nodes(both[0], both[1], &w->budget, (hp_pair_sink){add_pair, &found}));
        cr_assert_eq(found, expected, "seed %u", seed);
    }
    hp_arena_delete(w->arena);
}

Test(meet, says_so_when_the_budget_cuts_it_short) {
    world *w = graph_world();
    hp_structure *s = hp_structure_new(w->store, 8);
    hp_structure *list = NULL;
    cr_assert_not(hp_meet(s, s, &(hp_budget){.limit = 1000}, &list));
    hp_arena_delete(w->arena);
}

static hp_number small_range(unsigned code) {
    hp_number n = hp_range(HP_INT64, (int64_t)(code % 5) - 2, (int64_t)(code / 5 % 5) - 2);
    n.nonzero = code >= 25 && n.low < 0 && n.high > 0;
    return n;
}

Test(meet, intersects_numbers) {
    for (unsigned code = 0; code < 50 * 50; code++) {
        hp_number a = small_range(code % 50);
        hp_number b = small_range(code / 50);
        if (a.low > a.high || b.low > b.high)
            continue;
        hp_number both = a;
        bool any = hp_number_meet(&both, b);
        for (int64_t value = -2; value <= 2; value++)
            cr_assert_eq(any && hp_contains(both, value),
                         hp_contains(a, value) && hp_contains(b, value), "code %u", code);
    }
}

Test(meet, does_not_compare_numbers_of_different_types) {
    hp_number n = hp_exact((hp_number_type){8, true}, -1);
    cr_assert(hp_number_meet(&n, hp_exact((hp_number_type){8, false}, 255)));
    cr_assert(hp_number_meet(&n, hp_any(HP_INT64)));
    cr_assert(hp_is_single(n) && n.low == -1);
}
