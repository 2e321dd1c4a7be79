/* Compiled formulas equal the plain evaluator. */
#include <criterion/criterion.h>
#include <string.h>

#include "core/tile.h"
#include "tests/unit/generate.h"
#include "tests/unit/plain.h"
#include "tests/unit/world.h"

static void report(unsigned seed, const hp_formula *f) {
    hp_print_formula(stderr, f);
    cr_assert_fail("seed %u", seed);
}

/* Compares the row at `x`, on every `stride`th node. */
static bool row_agrees(hp_query *q, const hp_structure *s, unsigned x, unsigned stride) {
    hp_evaluator e = {.in = {s, s}, .paths = s->count % 2 ? &(hp_paths){0} : NULL};
    hp_bits row[HP_MAX_WORDS];
    hp_query_row(q, &e, x, row);
    if (q->arity == 0)
        return hp_row_get(row, 0) == plain_at(s, q->formula, 0, 0);
    for (unsigned node = x % stride; node < s->count; node += stride) {
        assignment at = {{0}};
        at.node[q->x] = x;
        at.node[q->arity == 2 ? q->y : q->x] = node;
        bool removed = hp_presence(s, node) == HP_FALSE;
        if (hp_row_get(row, node) != (removed ? HP_FALSE : plain_value(s, q->formula, at)))
            return false;
    }
    return true;
}

static hp_query random_query(generator *g, world *w, unsigned depth, unsigned binders) {
    unsigned arity = random_below(g, 3);
    hp_variable x = arity == 2 && one_in(g, 2);
    formula_shape shape = {.depth = depth, .binders = binders, .free = hp_bit(arity) - 1};
    return hp_query_of(w->vocab, random_formula(g, w->vocab, shape), arity, x, !x);
}

Test(eval, rows_of_small_structures) {
    for (unsigned seed = 0; seed < 4000; seed++) {
        generator g = {(uint64_t)seed << 32};
        world *w = graph_world();
        hp_query q = random_query(&g, w, 6, 3);
        for (unsigned i = 0; i < 3; i++) {
            hp_structure *s = random_structure(&g, w->store, random_below(&g, 6), seed % 2);
            if (q.arity < 2 && !row_agrees(&q, s, 0, 1))
                report(seed, q.formula);
            HP_EACH_NODE(x, s) {
                if (q.arity == 2 && !row_agrees(&q, s, x, 1))
                    report(seed, q.formula);
            }
        }
        hp_arena_delete(w->arena);
    }
}

Test(eval, rows_of_structures_of_every_width) {
    static const unsigned counts[] = {8, 9, 15, 16, 17, 32, 33, 63, 64, 65, 70, 130};
    for (unsigned seed = 0; seed < 360; seed++) {
        generator g = {(uint64_t)seed << 32};
        world *w = graph_world();
        unsigned count = counts[seed % HP_COUNT(counts)];
        hp_query q = random_query(&g, w, 4, count < 20 ? 2 : 1);
        hp_structure *s = random_structure(&g, w->store, count, one_in(&g, 2));
        unsigned x = hp_next_in(s, s->rows, random_below(&g, count));
        if (x != HP_NO_NODE && !row_agrees(&q, s, x, 1 + (count / 12)))
            report(seed, q.formula);
        hp_arena_delete(w->arena);
    }
}

static bool tile_agrees(const hp_query *q, const hp_structure *s, assignment at) {
    hp_evaluator e = {.in = {s, s}};
    memcpy(e.node, at.node, sizeof at.node);
    hp_tile must;
    hp_tile may;
    hp_run_circuit(q->vocab->board, hp_circuit_of(q, HP_MUST), &e, &must);
    bool any = hp_run_circuit(q->vocab->board, hp_circuit_of(q, HP_MAY), &e, &may);
    bool expected_any = false;
    EACH_TUPLE(x, y, s, q->arity) {
        at.node[q->y] = q->arity > 1 ? y : at.node[q->y];
        at.node[q->x] = q->arity > 0 ? x : at.node[q->x];
        bool removed = (q->arity > 0 && hp_presence(s, x) == HP_FALSE) ||
                       (q->arity > 1 && hp_presence(s, y) == HP_FALSE);
        hp_truth expected = removed ? HP_FALSE : plain_value(s, q->formula, at);
        unsigned row = q->arity == 2 ? x : 0;
        if (hp_bits_get((hp_bits){must.row[row], may.row[row]}, q->arity == 2 ? y : x) != expected)
            return false;
        expected_any |= expected != HP_FALSE;
    }
    return any == expected_any;
}

/* Many formulas share a board, so that it runs out of kept gates. */
Test(eval, circuits_with_and_without_vector_instructions) {
    for (unsigned seed = 0; seed < 120; seed++) {
        generator g = {(uint64_t)seed << 32};
        world *w = graph_world();
        hp_board_of(w->vocab)->vectors &= seed % 2;
        for (unsigned round = 0; round < 60; round++) {
            bool large = round % 10 == 0;
            unsigned count = large ? HP_TILE_NODES - random_below(&g, 8) : random_below(&g, 6);
            hp_structure *s = random_structure(&g, w->store, count, one_in(&g, 2));
            unsigned bound = hp_next_in(s, s->rows, 0);
            hp_query q = random_query(&g, w, large ? 4 : 6, large ? 1 : 3);
            if (bound != HP_NO_NODE && one_in(&g, 8))
                q.arity = 0;
            hp_board_reset(w->vocab->board);
            if (!tile_agrees(&q, s, (assignment){{bound, bound}}))
                report(seed, q.formula);
        }
        hp_arena_delete(w->arena);
    }
}

static bool finds_each_tuple(hp_query *q, const hp_structure *s) {
    hp_evaluator e = {.in = {s, s}, .paths = &(hp_paths){0}};
    unsigned tuple[2] = {0, 0};
    EACH_TUPLE(x, y, s, q->arity) {
        assignment at = {{0}};
        at.node[q->y] = y;
        at.node[q->x] = x;
        if (hp_presence(s, x) == HP_FALSE || (q->arity == 2 && hp_presence(s, y) == HP_FALSE) ||
            plain_value(s, q->formula, at) == HP_FALSE)
            continue;
        if (!hp_query_find(q, &e, tuple) || tuple[0] != x || tuple[1] != y)
            return false;
        tuple[q->arity - 1]++;
    }
    return !hp_query_find(q, &e, tuple);
}

Test(eval, find_visits_the_possible_tuples_in_order) {
    for (unsigned seed = 0; seed < 1000; seed++) {
        generator g = {(uint64_t)seed << 32};
        world *w = graph_world();
        bool large = seed % 50 == 0;
        hp_query q = random_query(&g, w, 4, large ? 0 : 2);
        hp_structure *s = random_structure(&g, w->store, large ? 67 : random_below(&g, 6), true);
        if (q.arity && !finds_each_tuple(&q, s))
            report(seed, q.formula);
        hp_arena_delete(w->arena);
    }
}

Test(eval, renaming_avoids_capture) {
    for (unsigned seed = 0; seed < 1000; seed++) {
        generator g = {(uint64_t)seed << 32};
        world *w = graph_world();
        const hp_formula *f = random_formula(&g, w->vocab, (formula_shape){5, 3, .free = 3});
        hp_variable x = random_below(&g, 4);
        hp_variable y = random_below(&g, 4);
        hp_structure *s = random_heap(&g, w->store, 4);
        if (plain_value(s, hp_instance(w->vocab, f, x, y), (assignment){{0, 1, 2, 3}}) !=
            plain_at(s, f, x, y))
            report(seed, f);
        hp_arena_delete(w->arena);
    }
}

Test(eval, a_definite_value_holds_in_every_heap) {
    for (unsigned seed = 0; seed < 2000; seed++) {
        generator g = {(uint64_t)seed << 32};
        world *w = graph_world();
        const hp_formula *f = random_formula(&g, w->vocab, (formula_shape){5, 3, .monotone = true});
        hp_structure *heap = random_heap(&g, w->store, random_below(&g, 5));
        const hp_structure *s = random_abstraction(&g, heap, seed % 2);
        hp_query q = hp_query_of(w->vocab, f, 0, 0, 0);
        hp_truth value = hp_query_value(&q, &(hp_evaluator){.in = {s, s}});
        if (value != HP_MAYBE && value != plain_at(heap, f, 0, 0))
            report(seed, f);
        hp_arena_delete(w->arena);
    }
}
