#include <criterion/criterion.h>

#include "core/lasso.h"
#include "core/likeness.h"

enum { NODES = 5 };

typedef struct {
    hp_program program;
    hp_store *store;
    const hp_predicate *head, *next;
    unsigned count;
} world;

static world new_world(hp_arena *arena) {
    hp_vocab *v = hp_vocab_new(arena);
    world w = {{.vocab = v},
               NULL,
               hp_declare(v, "head", 1, 0),
               hp_declare(v, "next", 2, 0),
               hp_declare_register(v, "count", 0)};
    w.program.identity = hp_declare_column(v, "identity", 0);
    w.program.label = hp_declare_column(v, "label", 0);
    w.store = hp_store_new(arena, v);
    return w;
}

/* A list whose kth cell is node `(k + shift) % NODES`, and whose last leads to its cell `back`. */
static hp_structure *lasso(const world *w, unsigned shift, unsigned back, int64_t count) {
    hp_structure *s = hp_structure_new(w->store, NODES);
    hp_set(s, w->head, shift, 0, HP_TRUE);
    for (unsigned k = 0; k < NODES; k++) {
        unsigned node = (k + shift) % NODES;
        hp_set(s, w->next, node, ((k + 1 < NODES ? k + 1 : back) + shift) % NODES, HP_TRUE);
        hp_columns(s, node)[w->program.identity].origin = k + 1;
    }
    hp_registers(s)[w->count] = hp_exact(HP_INT64, count);
    return s;
}

Test(likeness, ignores_the_order_of_nodes_and_nothing_else) {
    hp_arena *arena = hp_arena_new();
    world w = new_world(arena);
    hp_likeness first = hp_likeness_of(lasso(&w, 0, 0, 0));
    for (unsigned shift = 0; shift < NODES; shift++) {
        for (unsigned back = 0; back < NODES; back++) {
            hp_likeness same = hp_likeness_of(lasso(&w, shift, back, 0));
            hp_likeness counted = hp_likeness_of(lasso(&w, shift, back, 1));
            cr_assert_eq(same.whole == first.whole, back == 0);
            cr_assert_eq(counted.shape == first.shape, back == 0);
            cr_assert_neq(counted.whole, first.whole);
        }
    }
    hp_arena_delete(arena);
}

Test(likeness, a_run_is_back_once_the_numbers_that_change_are_forgotten) {
    hp_arena *arena = hp_arena_new();
    world w = new_world(arena);
    hp_structure *earlier = lasso(&w, 0, 2, 0);
    hp_structure *general = NULL;
    cr_assert_eq(hp_compare_states(&w.program, earlier, lasso(&w, 3, 1, 0), &general),
                 HP_ELSEWHERE);
    cr_assert_eq(hp_compare_states(&w.program, earlier, lasso(&w, 3, 2, 0), &general),
                 HP_SAME_STATE);
    cr_assert_eq(hp_compare_states(&w.program, earlier, lasso(&w, 3, 2, 1), &general),
                 HP_SAME_HEAP);
    cr_assert_eq(hp_compare_states(&w.program, general, lasso(&w, 1, 2, 9), &earlier),
                 HP_SAME_STATE);
    hp_arena_delete(arena);
}
