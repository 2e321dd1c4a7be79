/* Blur and the joins lose no heap, and blur is canonical. */
#include <criterion/criterion.h>

#include "core/states.h"
#include "tests/unit/embedding.h"
#include "tests/unit/generate.h"
#include "tests/unit/plain.h"
#include "tests/unit/world.h"

static hp_structure *blurred(world *w, hp_structure *s) {
    hp_name names[HP_MAX_NODES];
    return hp_blur(&w->program, s, names).structure;
}

static hp_structure *shuffled(generator *g, const hp_structure *s) {
    uint16_t map[HP_MAX_NODES] = {0};
    for (unsigned node = 0; node < s->count; node++) {
        unsigned other = random_below(g, node + 1);
        map[node] = map[other];
        map[other] = node;
    }
    return hp_structure_map(s, map, s->count);
}

/* Lists with a number in each node, whose variables' nodes may be landmarks. */
static world *numbered_world(bool landmarks) {
    world *w = list_world();
    hp_declare_column(w->vocab, "key", 0);
    hp_declare_register(w->vocab, "count", 0);
    if (!landmarks)
        return w;
    w->program.landmark = define(w, "held", 1, HP_ABSTRACTION, "x(a) | y(a)");
    HP_PUSH(w->arena, w->program.relations,
            hp_query_of(w->vocab, hp_read(w->vocab, "n(a,b)"), 2, 0, 1));
    return w;
}

static hp_structure *numbered_heap(generator *g, world *w, unsigned count) {
    hp_structure *heap = random_heap(g, w->store, count);
    for (unsigned node = 0; node <= count; node++) {
        int64_t value = random_below(g, 3);
        *(node < count ? hp_columns(heap, node) : hp_registers(heap)) =
            one_in(g, 8) ? hp_exact(HP_INT64, value) : hp_range(HP_INT64, value, value);
    }
    return heap;
}

Test(blur, keeps_every_heap) {
    for (unsigned mode = 0; mode < 4; mode++) {
        generator g = {mode};
        world *w = numbered_world(mode / 2);
        for (unsigned round = 0; round < 500; round++) {
            hp_structure *heap = numbered_heap(&g, w, random_below(&g, 8));
            cr_assert(embeds(heap, blurred(w, random_abstraction(&g, heap, mode % 2))),
                      "mode %u, round %u", mode, round);
        }
        hp_arena_delete(w->arena);
    }
}

Test(blur, does_not_depend_on_the_order_of_nodes) {
    for (unsigned seed = 0; seed < 300; seed++) {
        generator g = {(uint64_t)seed << 32};
        world *w = numbered_world(seed % 2);
        hp_structure *heap = numbered_heap(&g, w, random_below(&g, 20));
        hp_structure *other = blurred(w, shuffled(&g, heap));
        heap = blurred(w, heap);
        cr_assert(hp_structure_same(heap, other), "seed %u", seed);
        cr_assert_eq(hp_structure_hash(heap), hp_structure_hash(other));
        hp_arena_delete(w->arena);
    }
}

static bool same_name(const hp_structure *s, unsigned a, unsigned b) {
    for (unsigned i = 0; i < s->vocab->predicates.count; i++) {
        const hp_predicate *p = s->vocab->predicates.items[i];
        if (p->arity == 1 && p->properties & HP_ABSTRACTION &&
            hp_get(s, p, a, 0) != hp_get(s, p, b, 0))
            return false;
    }
    return true;
}

static unsigned namesake(const hp_structure *s, unsigned node, const hp_structure *t) {
    hp_structure *both = hp_structure_copy(t);
    unsigned added = hp_add_node(both);
    for (unsigned i = HP_SUMMARY_ROW + 1; i < s->vocab->predicates.count; i++) {
        const hp_predicate *p = s->vocab->predicates.items[i];
        if (p->arity == 1)
            hp_set(both, p, added, 0, hp_get(s, p, node, 0));
    }
    unsigned found = 0;
    while (!same_name(both, found, added))
        found++;
    hp_structure_release(both);
    return found;
}

Test(blur, joins_the_values_of_the_nodes_with_one_name) {
    for (unsigned seed = 0; seed < 120; seed++) {
        generator g = {(uint64_t)seed << 32};
        world *w = seed % 2 ? list_world() : graph_world();
        unsigned count = 1 + random_below(&g, seed % 5 ? 18 : 100);
        hp_structure *s = random_structure(&g, w->store, count, false);
        hp_structure *t = blurred(w, hp_structure_copy(s));
        unsigned image[HP_MAX_NODES] = {0};
        for (unsigned node = 0; node < s->count; node++)
            cr_assert_lt(image[node] = namesake(s, node, t), t->count);
        const hp_predicate *p = predicate(w, seed % 2 ? "n" : "e");
        unsigned *seen = HP_NEW_ARRAY(w->arena, unsigned, t->count * t->count);
        EACH_TUPLE(x, y, s, 2) {
            seen[(image[x] * t->count) + image[y]] |= 1U << hp_get(s, p, x, y);
        }
        bool agrees = true;
        EACH_TUPLE(x, y, t, 2) {
            unsigned values = seen[(x * t->count) + y];
            agrees &= values &&
                      hp_get(t, p, x, y) == (values & (values - 1) ? HP_MAYBE : hp_lowest(values));
        }
        cr_assert(agrees, "seed %u", seed);
        hp_arena_delete(w->arena);
    }
}

static bool is_kept(const hp_states *states, const hp_structure *heap) {
    bool kept = false;
    for (unsigned i = 0; !kept && i < states->all.count; i++) {
        hp_structure *s = hp_state_structure(states->all.items[i]);
        kept = embeds(heap, s);
        hp_structure_release(s);
    }
    return kept;
}

/* Returns how many states are left of many heaps. */
static unsigned check_join(hp_join_kind kind, bool landmarks, bool optional) {
    enum { HEAPS = 300 };
    generator g = {landmarks};
    world *w = numbered_world(landmarks);
    hp_states states = {.program = &w->program, .join = kind, .arena = w->arena};
    hp_structure *heaps[HEAPS];
    for (unsigned i = 0; i < HEAPS; i++) {
        heaps[i] = numbered_heap(&g, w, random_below(&g, 5));
        hp_structure *s = hp_structure_copy(heaps[i]);
        if (one_in(&g, 4))
            s = random_abstraction(&g, heaps[i], optional);
        hp_states_add(&states, NULL, 0, hp_structure_copy(s), (hp_widen){.ranges = i % 2});
        cr_assert_null(hp_states_add(&states, NULL, 0, s, (hp_widen){0}), "heap %u is new twice",
                       i);
    }
    for (unsigned i = 0; i < HEAPS; i++)
        cr_assert(is_kept(&states, heaps[i]), "join %d lost heap %u", kind, i);
    unsigned count = states.all.count;
    hp_arena_delete(w->arena);
    return count;
}

Test(join, each_keeps_every_heap_and_the_coarser_keeps_fewer_structures) {
    for (unsigned mode = 0; mode < 4; mode++) {
        unsigned relational = check_join(HP_JOIN_RELATIONAL, mode / 2, mode % 2);
        unsigned partial = check_join(HP_JOIN_PARTIAL, mode / 2, mode % 2);
        cr_assert_lt(partial, relational);
        cr_assert_lt(check_join(HP_JOIN_LANDMARKS, mode / 2, mode % 2), partial);
    }
}
