/* Random programs on related numbers of a few bits, against running them on every input. */
#include <criterion/criterion.h>

#include "core/census.h"
#include "core/fixpoint.h"
#include "tests/unit/generate.h"
#include "tests/unit/machine_integers.h"
#include "tests/unit/world.h"

enum { REGISTERS = 3, LENGTH = 7, BITS = 4, VALUES = 1 << BITS, TUPLES = VALUES * VALUES * VALUES };

/* It computes and goes on, or tests and may jump, also backwards. */
typedef struct {
    bool tests;
    unsigned code, target, a, b; /* `b` from REGISTERS on is a constant */
    hp_number_type type;
} line;

typedef struct {
    hp_number_type types[REGISTERS];
    line lines[LENGTH];
} listing;

static hp_number_type random_type(generator *g) {
    return (hp_number_type){one_in(g, 4) ? BITS - 1 : BITS, one_in(g, 2)};
}

static listing random_listing(generator *g) {
    listing l;
    hp_number_type usual = random_type(g);
    for (unsigned i = 0; i < REGISTERS; i++)
        l.types[i] = one_in(g, 4) ? random_type(g) : usual;
    for (line *each = l.lines; each < l.lines + LENGTH; each++) {
        each->tests = one_in(g, 3);
        each->code = each->tests ? 1 + random_below(g, HP_GE)
                                 : random_below(g, one_in(g, 2) ? HP_MULTIPLY : HP_CONVERT + 1);
        each->code = !each->tests && each->code == HP_DISPLACE ? HP_ADD : each->code;
        each->target = random_below(g, each->tests ? LENGTH + 1 : REGISTERS);
        each->a = random_below(g, REGISTERS);
        each->b = random_below(g, one_in(g, 2) ? REGISTERS : REGISTERS + VALUES);
        each->type = l.types[each->tests ? each->a : each->target];
    }
    return l;
}

static hp_fixpoint analyse(world *w, const listing *l) {
    hp_vocab *v = w->vocab;
    for (unsigned i = 0; i < REGISTERS; i++)
        hp_declare_register(v, "r", 0);
    hp_procedure *p = hp_add_procedure(&w->program, "p");
    p->exit = LENGTH;
    for (unsigned i = 0; i < LENGTH; i++) {
        const line *at = &l->lines[i];
        hp_operand a = hp_register(at->a);
        hp_operand b = at->b < REGISTERS ? hp_register(at->b)
                                         : hp_literal(hp_exact(at->type, at->b - REGISTERS));
        hp_action *next =
            at->tests
                ? hp_if_compare(v, a, (hp_relation)at->code, b, at->type, hp_stop(v), NULL)
                : hp_do_compute(v, hp_register(at->target), (hp_operator)at->code, at->type, a, b);
        HP_PUSH(w->arena, p->edges, (hp_edge){.from = i, .to = i + 1, .action = next});
        if (at->tests)
            HP_PUSH(w->arena, p->edges,
                    (hp_edge){.from = i,
                              .to = at->target,
                              .action = hp_if_compare(v, a, (hp_relation)at->code, b, at->type,
                                                      NULL, hp_stop(v))});
    }
    hp_finish_procedure(&w->program, p);
    hp_structure *s = hp_structure_new(w->store, 0);
    s->algebra = hp_algebra_new(w->arena, HP_NO_COLUMN, &w->budget.steps);
    for (unsigned i = 0; i < REGISTERS; i++)
        hp_registers(s)[i] = hp_any(l->types[i]);
    hp_fixpoint_options options = {.join = HP_JOIN_LANDMARKS, .budget = &w->budget};
    return hp_find_fixpoint(&w->program, p, s, &options, w->arena);
}

/* False if it does not end, or does something undefined. */
static bool run(const listing *l, int64_t *values) {
    unsigned at = 0;
    for (unsigned left = 100; left && at < LENGTH; left--) {
        const line *now = &l->lines[at++];
        int64_t a = wrap(now->type, values[now->a]);
        int64_t b = wrap(now->type, now->b < REGISTERS ? values[now->b] : now->b - REGISTERS);
        if (!now->tests && !apply((hp_operator)now->code, now->type, a, b, &values[now->target]))
            return false;
        if (now->tests &&
            now->code & ((a < b ? HP_LT : 0) | (a == b ? HP_EQ : 0) | (a > b ? HP_GT : 0)))
            at = now->target;
    }
    return at == LENGTH;
}

static hp_wide value_at(const hp_form *f, const int64_t *unknowns) {
    hp_wide sum = f->constant;
    for (unsigned i = 0; i < REGISTERS; i++)
        sum += (hp_wide)f->of[i] * unknowns[i];
    return sum;
}

/* In a settled structure, each term gives away at most one unknown. */
static bool fits(const hp_structure *s, const int64_t *values) {
    int64_t unknowns[REGISTERS + 1] = {0};
    unsigned found = 0;
    for (unsigned i = 0; i < REGISTERS; i++) {
        hp_number n = hp_registers(s)[i];
        hp_form f;
        if (!hp_contains(n, values[i]))
            return false;
        if (!n.term || !hp_form_of(s, n, &f))
            continue;
        if (f.of[found]) {
            unknowns[found] = (int64_t)((values[i] - value_at(&f, unknowns)) / f.of[found]);
            found++;
        }
        if (value_at(&f, unknowns) != values[i])
            return false;
    }
    for (const hp_bounds *each = s->facts.bounds; each; each = each->rest)
        if (value_at(each->form, unknowns) < 0)
            return false;
    return true;
}

Test(terms, a_fixpoint_covers_every_run_of_a_program_that_wraps) {
    unsigned related = 0;
    for (unsigned seed = 0; seed < 1000; seed++) {
        generator g = {seed};
        listing l = random_listing(&g);
        world *w = empty_world();
        hp_fixpoint result = analyse(w, &l);
        cr_assert(result.complete, "seed %u", seed);
        const hp_summary *summary = result.summaries.items[0];
        bool covered = true;
        for (unsigned n = 0; n < TUPLES && covered; n++) {
            int64_t values[REGISTERS];
            for (unsigned i = 0; i < REGISTERS; i++)
                values[i] = wrap(l.types[i], n >> (i * BITS));
            covered = !run(&l, values);
            for (unsigned i = 0; i < summary->exits.count; i++)
                covered |= fits(summary->exits.items[i]->value.structure, values);
        }
        cr_assert(covered, "seed %u", seed);
        related += summary->exits.count && summary->exits.items[0]->value.structure->facts.unknowns;
        hp_arena_delete(w->arena);
    }
    cr_assert_gt(related, 500);
}

Test(census, a_split_and_a_merge_keep_the_total) {
    world *w = empty_world();
    unsigned column = hp_declare_column(w->vocab, "count", 0);
    hp_structure *s = hp_structure_new(w->store, 1);
    s->algebra = hp_algebra_new(w->arena, column, &w->budget.steps);
    hp_set(s, w->vocab->summary, 0, 0, HP_MAYBE);
    hp_columns(s, 0)[column] = hp_range(HP_INT64, 2, 2);
    for (unsigned parts = 2; parts <= 3; parts++) {
        hp_divide_count(s, 0, hp_split_node(s, 0));
        cr_assert_eq(hp_take_census(hp_structure_copy(s)), parts == 2,
                     "two do not fill three nodes");
    }
    hp_add_counts(s, (uint16_t[]){0, 0, 0});
    hp_number total = hp_tightened(s, hp_columns(s, 0)[column]);
    cr_assert(total.low == 2 && total.high == 2);
}
