/* Whole programs, through the fixpoint and through the search. */
#include <criterion/criterion.h>

#include "core/fixpoint.h"
#include "core/loops.h"
#include "core/search.h"
#include "tests/unit/plain.h"
#include "tests/unit/world.h"

typedef struct {
    unsigned codes; /* a bit for each */
    hp_number value;
    unsigned nodes, calls; /* in the first alarm's structure and trace */
} heard;

static bool hear(void *context, const hp_alarm *alarm) {
    heard *h = context;
    if (!h->codes) {
        h->value = alarm->value;
        h->nodes = alarm->structure->count;
        for (const hp_event *event = alarm->structure->trace; event; event = event->previous)
            h->calls += event->kind == HP_CALLED;
    }
    h->codes |= 1U << alarm->code;
    return true;
}

static void edge(world *w, hp_procedure *p, unsigned from, unsigned to, hp_action *action) {
    HP_PUSH(w->arena, p->edges, (hp_edge){.from = from, .to = to, .action = action});
}

static hp_action *alarm_if(world *w, const char *condition, unsigned code) {
    return hp_if(w->vocab, hp_read(w->vocab, "%s", condition),
                 hp_do_alarm(w->vocab, code, (hp_operand){0}), NULL);
}

static heard solve(world *w, hp_procedure *start, hp_join_kind join, unsigned *summaries) {
    heard h = {0};
    hp_fixpoint_options options = {.join = join,
                                   .optional = join == HP_JOIN_LANDMARKS,
                                   .observer = {hear, &h},
                                   .budget = &w->budget};
    hp_fixpoint result =
        hp_find_fixpoint(&w->program, start, hp_structure_new(w->store, 0), &options, w->arena);
    cr_assert(result.complete);
    if (summaries)
        *summaries = result.summaries.count;
    return h;
}

static heard search(world *w, hp_procedure *start) {
    heard h = {0};
    hp_budget budget = {.limit = 20000};
    hp_search(&w->program, start, hp_structure_new(w->store, 0), (hp_observer){hear, &h},
              (hp_search_options){0}, &budget, w->arena);
    return h;
}

enum { LOST, CYCLE, THREE_CELLS };

/* while (?) { y = new; y->n = x; x = y; }  then, unless `leaky`, y walks instead of x. */
static hp_procedure *build_and_walk(world *w, bool leaky) {
    hp_vocab *v = w->vocab;
    hp_predicate *fresh = hp_declare(v, "fresh", 1, HP_SCRATCH);
    hp_procedure *p = hp_add_procedure(&w->program, "main");
    p->exit = 3;
    edge(w, p, 0, 1, NULL);
    edge(w, p, 1, 1,
         HP_SEQUENCE(v, hp_do_allocate(v, fresh), assign(w, "t", "t(a,b) | fresh(a) & fresh(b)"),
                     assign(w, "y", "fresh(a)"), assign(w, "n", "n(a,b) | y(a) & x(b)"),
                     assign(w, "x", "y(a)"), assign(w, "alternates", "1/2"), hp_do_coerce(v)));
    edge(w, p, 1, 2, alarm_if(w, "E(a,b,c) n(a,b) & n(b,c)", THREE_CELLS));
    edge(w, p, 2, 2,
         HP_SEQUENCE(v, hp_do_focus(v, hp_read(v, "E(b) y(b) & n(b,a)")),
                     assign(w, "y", "E(b) y(b) & n(b,a)"), leaky ? assign(w, "x", "y(a)") : NULL,
                     hp_do_coerce(v), alarm_if(w, "E(a) !rx(a)", LOST)));
    edge(w, p, 2, 3, alarm_if(w, "E(a) cyclic(a) | shared(a)", CYCLE));
    hp_finish_procedure(&w->program, p);
    return p;
}

Test(fixpoint, proves_a_walk_and_flags_a_leak) {
    for (unsigned i = 0; i < 4; i++) {
        world *w = list_world();
        bool leaky = i % 2;
        heard h =
            solve(w, build_and_walk(w, leaky), i / 2 ? HP_JOIN_PARTIAL : HP_JOIN_RELATIONAL, NULL);
        cr_assert_eq(h.codes, 1U << THREE_CELLS | (unsigned)leaky << LOST, "%u: %x", i, h.codes);
        hp_arena_delete(w->arena);
    }
}

Test(search, it_loses_patience_with_runs_that_take_no_new_edge) {
    enum { LIMIT = 20000, PATIENCE = 500 };
    for (unsigned patience = 0; patience <= PATIENCE; patience += PATIENCE) {
        world *w = list_world();
        heard h = {0};
        hp_budget budget = {.limit = LIMIT};
        hp_procedure *p = build_and_walk(w, false);
        hp_search(&w->program, p, hp_structure_new(w->store, 0), (hp_observer){hear, &h},
                  (hp_search_options){.patience = patience}, &budget, w->arena);
        cr_assert(budget.spent);
        cr_assert_eq(budget.steps < LIMIT / 2, patience != 0, "%u steps", (unsigned)budget.steps);
        hp_arena_delete(w->arena);
    }
}

Test(fixpoint, a_spent_budget_is_no_proof) {
    world *w = list_world();
    heard h = {0};
    hp_procedure *p = build_and_walk(w, false);
    hp_fixpoint_options options = {.observer = {hear, &h}, .budget = &(hp_budget){.steps = 1}};
    cr_assert(!hp_find_fixpoint(&w->program, p, hp_structure_new(w->store, 0), &options, w->arena)
                   .complete);
    hp_arena_delete(w->arena);
}

Test(fixpoint, loops_are_ordered_with_their_heads_last) {
    /* 1 heads a loop around the one that 2 heads. Both list their exit first. 7 is not reached. */
    static const unsigned edges[][2] = {{0, 1}, {1, 6}, {1, 2}, {2, 5}, {2, 3},
                                        {3, 4}, {4, 2}, {5, 1}, {7, 3}};
    static const unsigned expected[] = {1, 6, 4, 2, 3, 5, 7, 0};
    world *w = empty_world();
    hp_procedure *p = hp_add_procedure(&w->program, "main");
    for (unsigned i = 0; i < HP_COUNT(edges); i++)
        edge(w, p, edges[i][0], edges[i][1], NULL);
    hp_finish_procedure(&w->program, p);
    hp_order_by_loops(p, w->arena);
    for (unsigned i = 0; i < HP_COUNT(expected); i++)
        cr_assert_eq(p->locations[i].order, expected[i], "location %u", i);
    hp_arena_delete(w->arena);
}

Test(search, finds_the_smallest_heap_first_and_invents_nothing) {
    world *w = list_world();
    heard h = search(w, build_and_walk(w, false));
    cr_assert_eq(h.codes, 1U << THREE_CELLS);
    cr_assert_eq(h.nodes, 3);
    hp_arena_delete(w->arena);
}

/* limit = input in 0..100; for (i = 0; i < limit; i++) {}  alarm 0 if i < 0, alarm 1 if i == 3. */
static hp_procedure *count_up(world *w) {
    hp_vocab *v = w->vocab;
    hp_operand i = hp_register(hp_declare_register(v, "i", 0));
    hp_operand limit = hp_register(hp_declare_register(v, "limit", 0));
    hp_operand zero = hp_literal(hp_range(HP_INT64, 0, 0));
    hp_operand one = hp_literal(hp_exact(HP_INT64, 1));
    hp_operand three = hp_literal(hp_exact(HP_INT64, 3));
    hp_procedure *p = hp_add_procedure(&w->program, "main");
    p->exit = 2;
    edge(w, p, 0, 1,
         HP_SEQUENCE(v, hp_do_input(v, limit, hp_range(HP_INT64, 0, 100)), hp_do_move(v, i, zero)));
    edge(w, p, 1, 1,
         hp_if_compare(v, i, HP_LT, limit, HP_INT64, hp_do_compute(v, i, HP_ADD, HP_INT64, i, one),
                       hp_stop(v)));
    hp_action *checks =
        HP_SEQUENCE(v, hp_if_compare(v, i, HP_LT, zero, HP_INT64, hp_do_alarm(v, 0, i), NULL),
                    hp_if_compare(v, i, HP_EQ, three, HP_INT64, hp_do_alarm(v, 1, limit), NULL));
    edge(w, p, 1, 2, hp_if_compare(v, i, HP_GE, limit, HP_INT64, checks, hp_stop(v)));
    hp_finish_procedure(&w->program, p);
    return p;
}

Test(fixpoint, widens_a_counter) {
    world *w = empty_world();
    cr_assert_eq(solve(w, count_up(w), HP_JOIN_PARTIAL, NULL).codes, 2);
    hp_arena_delete(w->arena);
}

Test(search, solves_for_an_input) {
    world *w = empty_world();
    heard h = search(w, count_up(w));
    cr_assert_eq(h.codes, 2);
    cr_assert(hp_is_single(h.value) && h.value.low == 3);
    hp_arena_delete(w->arena);
}

enum { SEES_TOO_MUCH, WRONG_RESULT, RETURNED };

/* main makes x -> y -> (a third cell) and calls `paint` twice on y, which colours its successor. */
static hp_procedure *call_twice(world *w) {
    hp_vocab *v = w->vocab;
    hp_program *program = &w->program;
    unsigned local = HP_ABSTRACTION | HP_FRAME;
    hp_predicate *x = hp_declare(v, "x", 1, local);
    hp_predicate *y = hp_declare(v, "y", 1, local);
    hp_predicate *z = hp_declare(v, "z", 1, local);
    hp_declare(v, "argument", 1, HP_ABSTRACTION | HP_ARGUMENT);
    hp_declare(v, "red", 1, HP_ABSTRACTION);
    hp_declare(v, "n", 2, 0);
    program->anchor = hp_declare(v, "anchor", 1, local);
    program->landmark = hp_declare(v, "landmark", 1, HP_ABSTRACTION);
    program->label = hp_declare_column(v, "label", HP_FRAME);

    hp_procedure *paint = hp_add_procedure(program, "paint");
    paint->exit = 1;
    edge(w, paint, 0, 1,
         HP_SEQUENCE(v, alarm_if(w, "E(a) x(a) | y(a) | E(b) argument(b) & n(a,b)", SEES_TOO_MUCH),
                     assign(w, "red", "E(b) argument(b) & n(b,a)"), assign(w, "argument", "0")));
    hp_finish_procedure(program, paint);

    hp_procedure *p = hp_add_procedure(program, "main");
    p->exit = 4;
    edge(w, p, 0, 1,
         HP_SEQUENCE(v, hp_do_allocate(v, x), hp_do_allocate(v, y), hp_do_allocate(v, z),
                     assign(w, "landmark", "1"), assign(w, "n", "x(a) & y(b) | y(a) & z(b)")));
    for (unsigned from = 1; from < 3; from++) {
        hp_action *pass = HP_SEQUENCE(v, assign(w, "red", "0"), assign(w, "argument", "y(a)"));
        HP_PUSH(w->arena, p->edges, (hp_edge){from, from + 1, pass, paint, NULL});
    }
    const char *wrong = "!E(a,b,c) x(a) & y(b) & z(c) & n(a,b) & n(b,c) & red(c) & !red(b)";
    edge(w, p, 3, 4,
         HP_SEQUENCE(v, alarm_if(w, wrong, WRONG_RESULT),
                     alarm_if(w, "E(a) anchor(a)", WRONG_RESULT), alarm_if(w, "1", RETURNED)));
    hp_finish_procedure(program, p);
    return p;
}

Test(call, one_summary_serves_both_calls_and_anchors_come_back) {
    for (hp_join_kind join = HP_JOIN_RELATIONAL; join <= HP_JOIN_LANDMARKS; join++) {
        world *w = empty_world();
        unsigned summaries = 0;
        cr_assert_eq(solve(w, call_twice(w), join, &summaries).codes, 1U << RETURNED);
        cr_assert_eq(summaries, 2);
        hp_arena_delete(w->arena);
    }
}

Test(call, a_search_records_each_call) {
    world *w = empty_world();
    heard h = search(w, call_twice(w));
    cr_assert_eq(h.codes, 1U << RETURNED);
    cr_assert_eq(h.calls, 2);
    cr_assert_eq(h.nodes, 3);
    hp_arena_delete(w->arena);
}
