/* A backward query refutes no alarm that some run raises. */
#include <criterion/criterion.h>

#include "core/query.h"
#include "tests/unit/generate.h"
#include "tests/unit/world.h"

enum { LOCATIONS = 7, REGISTERS = 2, VALUES = 4 };

static hp_operand value_of(int64_t value) {
    return hp_literal(hp_range(HP_INT64, value, value));
}

static hp_action *random_step(generator *g, world *w) {
    static const char *const updates[][2] = {
        {"red", "x(a)"}, {"red", "!red(a)"},           {"red", "E(b) red(b) & e(b,a)"},
        {"e", "e(b,a)"}, {"e", "red(a) & !red(b)"},    {"flag", "E(a) red(a) & y(a)"},
        {"flag", "0"},   {"e", "e(a,b) | x(a) & y(b)"}};
    hp_vocab *v = w->vocab;
    hp_operand target = hp_register(random_below(g, REGISTERS));
    hp_operand other = hp_register(random_below(g, REGISTERS));
    hp_operand cell = hp_cell(0, predicate(w, one_in(g, 2) ? "x" : "y"));
    const char *const *update = updates[random_below(g, HP_COUNT(updates))];
    switch (random_below(g, 9)) {
    case 0:
        return hp_do_move(v, target, other);
    case 1:
        return hp_do_compute(v, target, HP_SUBTRACT, HP_INT64, value_of(VALUES - 1), other);
    case 2:
        return hp_do_move(v, cell, other);
    case 3:
        return hp_do_move(v, target, hp_cell(0, predicate(w, "x")));
    case 4:
    case 5:
        return hp_do_move(v, target, value_of(random_below(g, VALUES)));
    case 6:
        return one_in(g, 3) ? hp_do_retain(v, hp_read(v, "x(a) | red(a)")) : NULL;
    default:
        return assign(w, update[0], update[1]);
    }
}

static hp_action *random_test(generator *g, world *w, hp_action *then) {
    static const char *const atoms[] = {"x(a) & red(a)", "y(a) & red(a)", "y(a) & present(a)",
                                        "x(a) & y(b) & e(a,b)", "flag()"};
    hp_vocab *v = w->vocab;
    if (one_in(g, 2))
        return hp_if_compare(v, hp_register(random_below(g, REGISTERS)),
                             (hp_relation)(1 + random_below(g, HP_GE)),
                             value_of(random_below(g, VALUES)), HP_INT64, then, hp_stop(v));
    const char *atom = atoms[random_below(g, HP_COUNT(atoms))];
    return HP_SEQUENCE(
        v, hp_do_focus(v, hp_read(v, "%s", atom)),
        hp_if(v, hp_read(v, one_in(g, 2) ? "E(a,b) %s" : "!(E(a,b) %s)", atom), then, hp_stop(v)));
}

/* Two named objects and a few small numbers, so the relational join loses nothing. The alarm is on
 * the edge whose source is the world. */
static hp_procedure *random_program(generator *g, world *w) {
    hp_vocab *v = w->vocab;
    hp_procedure *p = hp_add_procedure(&w->program, "main");
    hp_predicate *x = hp_declare(v, "x", 1, HP_ABSTRACTION);
    hp_predicate *y = hp_declare(v, "y", 1, HP_ABSTRACTION);
    hp_declare(v, "red", 1, 0);
    hp_declare(v, "e", 2, 0);
    hp_declare(v, "flag", 0, 0);
    hp_declare_column(v, "key", 0);
    hp_action *start = HP_SEQUENCE(v, hp_do_allocate(v, x), hp_do_allocate(v, y),
                                   hp_do_move(v, hp_cell(0, x), value_of(0)),
                                   hp_do_move(v, hp_cell(0, y), value_of(0)));
    for (unsigned i = 0; i < REGISTERS; i++)
        start = HP_SEQUENCE(
            v, start, hp_do_move(v, hp_register(hp_declare_register(v, "r", 0)), value_of(0)));
    HP_PUSH(w->arena, p->edges, (hp_edge){0, 1, start, NULL, NULL});
    for (unsigned i = 0; i < 2 * (LOCATIONS - 2); i++) {
        unsigned from = 1 + (i / 2);
        hp_action *action = HP_SEQUENCE(v, random_step(g, w), random_step(g, w));
        unsigned to = i % 2 && one_in(g, 4) ? 1 + random_below(g, LOCATIONS - 1) : from + 1;
        HP_PUSH(w->arena, p->edges,
                (hp_edge){from, to, one_in(g, 3) ? random_test(g, w, action) : action, NULL, NULL});
    }
    hp_action *alarm = random_test(g, w, random_test(g, w, hp_do_alarm(v, 0, (hp_operand){0})));
    HP_PUSH(w->arena, p->edges, (hp_edge){LOCATIONS - 1, LOCATIONS, alarm, NULL, w});
    p->exit = LOCATIONS;
    hp_finish_procedure(&w->program, p);
    return p;
}

static bool hear(void *context, const hp_alarm *alarm) {
    (void)alarm;
    return *(bool *)context = true;
}

static hp_fixpoint solve(world *w, hp_procedure *p, hp_join_kind join, hp_observer observer) {
    hp_fixpoint_options options = {.join = join,
                                   .optional = join == HP_JOIN_LANDMARKS,
                                   .observer = observer,
                                   .budget = &w->budget};
    hp_fixpoint result =
        hp_find_fixpoint(&w->program, p, hp_structure_new(w->store, 0), &options, w->arena);
    cr_assert(result.complete);
    return result;
}

Test(query, refutes_only_false_alarms_and_many_of_those) {
    unsigned counts[2] = {0};
    unsigned refuted = 0;
    for (unsigned seed = 0; seed < 20000; seed++) {
        generator g = {seed};
        world *w = empty_world();
        hp_procedure *p = random_program(&g, w);
        bool real = false;
        bool suspected = false;
        solve(w, p, HP_JOIN_RELATIONAL, (hp_observer){hear, &real});
        hp_fixpoint joined = solve(w, p, seed % 2 ? HP_JOIN_LANDMARKS : HP_JOIN_PARTIAL,
                                   (hp_observer){hear, &suspected});
        bool gone = hp_refute_alarm(&joined, w, 0, &(hp_budget){.limit = 100000});
        cr_assert(!(real && gone), "seed %u", seed);
        hp_budget cut_short = {.next_look = seed % 300};
        cr_assert(!(real && hp_refute_alarm(&joined, w, 0, &cut_short)), "seed %u", seed);
        counts[real] += suspected;
        refuted += gone;
        hp_arena_delete(w->arena);
    }
    cr_assert(counts[true] > 500 && refuted > counts[false] / 3, "%u of %u", refuted,
              counts[false]);
}
