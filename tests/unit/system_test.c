/* The simplex, the normal form and the join, against the enumeration of small systems. */
#include <criterion/criterion.h>

#include "core/hull.h"
#include "tests/unit/generate.h"

enum { UNKNOWNS = 3, REACH = 3, SIDE = (2 * REACH) + 1, POINTS = SIDE * SIDE * SIDE, SEEDS = 1500 };

static uint64_t steps;

static hp_form random_form(generator *g) {
    hp_form f = hp_constant_form((int)random_below(g, 9) - 3);
    for (unsigned i = 0; i < UNKNOWNS; i++)
        f.of[i] = one_in(g, 3) ? 0 : (int)random_below(g, 7) - 3;
    return f;
}

/* Its unknowns lie within REACH of 0. */
static void random_system(generator *g, hp_system *y, unsigned values) {
    hp_system_begin(y, UNKNOWNS, &steps);
    for (unsigned i = 0; i < 2 * UNKNOWNS; i++) {
        hp_form side = hp_constant_form(REACH);
        side.of[i / 2] = i % 2 ? 1 : -1;
        hp_system_bound(y, &side);
    }
    for (unsigned count = random_below(g, 4); count; count--) {
        hp_form f = random_form(g);
        hp_system_bound(y, &f);
        f = hp_form_negated(&f);
        if (one_in(g, 4))
            hp_system_bound(y, &f);
    }
    while (y->value_count < values)
        y->values[y->value_count++] = random_form(g);
}

static hp_wide value_at(const hp_form *f, const hp_wide *unknowns) {
    hp_wide sum = f->constant;
    for (unsigned i = 0; i < HP_MAX_UNKNOWNS; i++)
        sum += f->of[i] * unknowns[i];
    return sum;
}

static bool is_within(const hp_system *y, const hp_wide *unknowns) {
    for (unsigned i = 0; i < y->bound_count; i++)
        if (value_at(&y->bounds[i], unknowns) < 0)
            return false;
    return !y->empty;
}

static bool nth_point(const hp_system *y, unsigned n, hp_wide *unknowns) {
    for (unsigned i = 0; i < UNKNOWNS; i++, n /= SIDE)
        unknowns[i] = (int)(n % SIDE) - REACH;
    return is_within(y, unknowns);
}

/* In a normal form, each value gives away at most one unknown. */
static bool has_tuple(const hp_system *normal, const hp_system *y, const hp_wide *point) {
    hp_wide unknowns[HP_MAX_UNKNOWNS] = {0};
    unsigned found = 0;
    for (unsigned i = 0; i < y->value_count; i++) {
        hp_wide wanted = value_at(&y->values[i], point);
        int32_t step = normal->values[i].of[found];
        if (step) {
            unknowns[found] = (wanted - value_at(&normal->values[i], unknowns)) / step;
            found++;
        }
        if (value_at(&normal->values[i], unknowns) != wanted)
            return false;
    }
    return found == normal->unknowns && is_within(normal, unknowns);
}

static bool has_all(const hp_system *normal, const hp_system *y) {
    hp_wide point[HP_MAX_UNKNOWNS] = {0};
    for (unsigned n = 0; n < POINTS; n++)
        if (nth_point(y, n, point) && !has_tuple(normal, y, point))
            return false;
    return true;
}

static bool normalised(const hp_system *y, hp_system *normal) {
    static hp_simplex t;
    *normal = *y;
    hp_system_normalise(normal);
    if (!normal->empty)
        hp_system_prune(normal, &t);
    cr_assert_not(normal->lost);
    return !normal->empty;
}

Test(simplex, bounds_every_point_and_is_mostly_exact) {
    static hp_system y;
    static hp_simplex t;
    unsigned solved = 0;
    unsigned exact = 0;
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        generator g = {seed};
        random_system(&g, &y, 1);
        hp_system_load(&y, &t);
        hp_span span = {HP_HUGE, -HP_HUGE};
        hp_wide point[HP_MAX_UNKNOWNS] = {0};
        for (unsigned n = 0; n < POINTS; n++) {
            if (!nth_point(&y, n, point))
                continue;
            hp_wide value = value_at(y.values, point);
            span = (hp_span){value < span.low ? value : span.low,
                             value > span.high ? value : span.high};
        }
        if (span.low > span.high)
            continue;
        cr_assert_not(t.empty, "seed %u", seed);
        hp_wide least = hp_simplex_least(&t, y.values);
        hp_wide greatest = hp_simplex_greatest(&t, y.values);
        cr_assert(least <= span.low && greatest >= span.high, "seed %u", seed);
        solved++;
        exact += least == span.low && greatest == span.high;
    }
    cr_assert_gt(exact, solved / 2);
}

Test(system, the_normal_form_loses_no_tuple) {
    static hp_system y;
    static hp_system normal;
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        generator g = {seed};
        random_system(&g, &y, 1 + (seed % 4));
        normalised(&y, &normal);
        cr_assert(has_all(&normal, &y), "seed %u", seed);
        cr_assert(normal.empty || normal.unknowns <= y.value_count, "seed %u", seed);
    }
}

Test(system, a_join_covers_both_and_inclusion_is_never_wrong) {
    static hp_system y[2];
    static hp_system normal[2];
    static hp_system joined;
    static const hp_wide thresholds[] = {-4, 5};
    unsigned included = 0;
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        generator g = {seed};
        random_system(&g, &y[0], 1 + (seed % 4));
        random_system(&g, &y[1], y[0].value_count);
        if (!normalised(&y[0], &normal[0]) || !normalised(&y[1], &normal[1]))
            continue;
        bool covers = hp_system_covers(&normal[0], &normal[1]);
        cr_assert(!covers || has_all(&normal[0], &y[1]), "seed %u", seed);
        included += covers;
        for (hp_haste haste = HP_MOVE_BOUND; haste <= HP_DROP_BOUND; haste++) {
            hp_widening widening = {haste,
                                    thresholds,
                                    2,
                                    .strides = seed & 20,
                                    .plain = seed % 3 == 0,
                                    .ghosts = seed & 1,
                                    .counts = seed & 6};
            hp_system_join(&joined, &normal[0], &normal[1], widening);
            cr_assert(joined.lost || (has_all(&joined, &y[0]) && has_all(&joined, &y[1])),
                      "seed %u", seed);
        }
    }
    cr_assert_gt(included, 20);
}

Test(system, two_points_give_their_line_and_its_steps) {
    static hp_system y[3];
    for (unsigned i = 0; i < 2; i++) {
        hp_system_begin(&y[i], 0, &steps);
        y[i].value_count = 2;
        y[i].values[0] = hp_constant_form(1 + (2 * i));
        y[i].values[1] = hp_constant_form(8 + (16 * i));
    }
    hp_system_join(&y[2], &y[0], &y[1], (hp_widening){.haste = HP_MOVE_BOUND});
    cr_assert_eq(y[2].unknowns, 1);
    cr_assert(y[2].values[0].of[0] == 2 && y[2].values[0].constant == 1);
    cr_assert(y[2].values[1].of[0] == 16 && y[2].values[1].constant == 8);
}

Test(system, a_bound_that_overflows_takes_no_unknown_with_it) {
    static hp_system y;
    hp_system_begin(&y, 2, &steps);
    y.values[y.value_count++] = (hp_form){.of = {1, 1 << 20}};
    for (int32_t i = 1; i <= 2; i++)
        hp_system_bound(&y, &(hp_form){.of = {i << 20, 1}});
    hp_system_normalise(&y);
    cr_assert(y.lost || y.unknowns == 1);
}
