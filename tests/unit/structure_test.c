/* Adding and moving nodes keeps every value, also where rows grow by a word. */
#include <criterion/criterion.h>

#include "tests/unit/generate.h"
#include "tests/unit/plain.h"
#include "tests/unit/world.h"

/* Whether each node i of `t` has the values of node `origin[i]` of `s`. */
static bool has_values_of(const hp_structure *t, const hp_structure *s, const uint16_t *origin) {
    bool same = true;
    for (unsigned i = 0; i < s->vocab->predicates.count; i++) {
        const hp_predicate *p = s->vocab->predicates.items[i];
        EACH_TUPLE(x, y, t, p->arity) {
            same &= hp_get(t, p, x, y) == hp_get(s, p, origin[x], origin[y]);
        }
    }
    return same;
}

Test(structure, splitting_across_a_word) {
    generator g = {1};
    world *w = graph_world();
    hp_structure *s = random_structure(&g, w->store, 60, false);
    hp_structure *t = hp_structure_copy(s);
    uint16_t origin[HP_MAX_NODES] = {0};
    for (unsigned node = 0; node < s->count; node++)
        origin[node] = node;
    while (t->count < 132) {
        unsigned node = random_below(&g, t->count);
        origin[hp_split_node(t, node)] = origin[node];
        cr_assert(has_values_of(t, s, origin), "%u nodes", t->count);
    }
    hp_arena_delete(w->arena);
}

Test(structure, compacting_any_width) {
    generator g = {2};
    world *w = graph_world();
    for (unsigned count = 0; count < 150; count++) {
        hp_structure *s = random_structure(&g, w->store, count, true);
        uint16_t origin[HP_MAX_NODES] = {0};
        unsigned kept = 0;
        HP_EACH_NODE(node, s) {
            origin[kept++] = node;
        }
        hp_structure *t = hp_structure_compact(hp_structure_copy(s));
        cr_assert(t->count == kept && has_values_of(t, s, origin), "%u nodes", count);
    }
    hp_arena_delete(w->arena);
}

Test(structure, one_changed_value_changes_the_hash) {
    generator g = {3};
    world *w = graph_world();
    for (unsigned round = 0; round < 2000; round++) {
        hp_structure *s =
            random_structure(&g, w->store, 1 + random_below(&g, round % 50 ? 6 : 80), false);
        hp_structure *t = hp_structure_copy(s);
        const hp_predicate *p =
            w->vocab->predicates.items[2 + random_below(&g, w->vocab->predicates.count - 2)];
        unsigned x = random_below(&g, s->count);
        unsigned y = random_below(&g, s->count);
        hp_set(t, p, x, y, random_below(&g, 3));
        bool same = hp_get(s, p, x, y) == hp_get(t, p, x, y);
        cr_assert(hp_structure_same(s, t) == same &&
                      (hp_structure_hash(s) == hp_structure_hash(t)) == same,
                  "round %u", round);
    }
    hp_arena_delete(w->arena);
}
