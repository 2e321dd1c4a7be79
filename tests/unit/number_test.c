/* Each operation on ranges covers what enumerating their values gives. */
#include <criterion/criterion.h>

#include "core/arena.h"
#include "tests/unit/machine_integers.h"

static const hp_number_type types[] = {{3, true}, {3, false}, {1, false}, {4, true}};

typedef struct {
    hp_number items[256];
    unsigned count;
} numbers;

static numbers all_numbers(hp_number_type type) {
    numbers all = {.count = 0};
    hp_number any = hp_any(type);
    for (int64_t low = any.low; low <= any.high; low++) {
        all.items[all.count++] = hp_exact(type, low);
        for (int64_t high = low; high <= any.high; high++) {
            hp_number n = hp_range(type, low, high);
            all.items[all.count++] = n;
            n.nonzero = true;
            if (low < 0 && high > 0)
                all.items[all.count++] = n;
        }
    }
    return all;
}

#define EACH_VALUE(value, n)                                                                       \
    for (int64_t(value) = (n).low; (value) <= (n).high; (value)++)                                 \
        if ((value) || !(n).nonzero)

static bool computes(hp_operator op, hp_number_type type, hp_number a, hp_number b) {
    hp_number range = hp_compute(op, type, a, b);
    bool covered = true;
    EACH_VALUE(x, a) {
        EACH_VALUE(y, b) {
            int64_t result = 0;
            if (apply(op, type, wrap(type, x), wrap(type, y), &result))
                covered &= hp_contains(range, result) &&
                           (!hp_is_single(a) || !hp_is_single(b) || hp_is_single(range));
        }
    }
    return covered;
}

Test(number, operators) {
    for (unsigned from = 0; from < 3; from++) {
        numbers all = all_numbers(types[from]);
        for (unsigned to = 0; to < HP_COUNT(types); to++)
            for (hp_operator op = HP_ADD; op <= HP_CONVERT; op++)
                for (unsigned i = 0; i < all.count * all.count; i++)
                    if (!computes(op, types[to], all.items[i / all.count],
                                  all.items[i % all.count]))
                        cr_assert_fail("operator %d, types %u and %u, pair %u", op, from, to, i);
    }
}

Test(number, conversion_and_fitting) {
    for (unsigned from = 0; from < HP_COUNT(types); from++) {
        numbers all = all_numbers(types[from]);
        for (unsigned i = 0; i < all.count * HP_COUNT(types); i++) {
            hp_number n = all.items[i % all.count];
            hp_number_type type = types[i / all.count];
            bool fits = true;
            bool covered = true;
            EACH_VALUE(x, n) {
                fits &= wrap(type, x) == x;
                covered &= hp_contains(hp_convert(n, type), wrap(type, x));
            }
            cr_assert(covered && hp_fits(n, type) == fits, "type %u, case %u", from, i);
        }
    }
}

static bool narrows(hp_relation relation, hp_number a, hp_number b) {
    hp_number left = a;
    hp_number right = b;
    bool possible = hp_narrow(relation, &left, &right);
    bool satisfied = false;
    bool covered = true;
    EACH_VALUE(x, a) {
        EACH_VALUE(y, b) {
            if (!(relation & ((x < y ? HP_LT : 0) | (x == y ? HP_EQ : 0) | (x > y ? HP_GT : 0))))
                continue;
            satisfied = true;
            covered &= possible && hp_contains(left, x) && hp_contains(right, y);
        }
    }
    return covered && (satisfied == possible || (!hp_is_single(a) && !hp_is_single(b)));
}

Test(number, narrowing) {
    for (unsigned t = 0; t < 3; t++) {
        numbers all = all_numbers(types[t]);
        for (hp_relation relation = HP_LT; relation <= HP_GE; relation++)
            for (unsigned i = 0; i < all.count * all.count; i++)
                if (!narrows(relation, all.items[i / all.count], all.items[i % all.count]))
                    cr_assert_fail("relation %d, type %u, pair %u", relation, t, i);
    }
}

static bool joins(hp_number a, hp_number b, bool widen) {
    hp_number joined = a;
    bool right = hp_number_join(&joined, b, widen) != hp_number_same(joined, a);
    EACH_VALUE(x, a) {
        right &= hp_contains(joined, x);
    }
    EACH_VALUE(y, b) {
        right &= hp_contains(joined, y);
    }
    return right && !hp_number_join(&joined, b, widen);
}

Test(number, joining_and_widening) {
    for (unsigned t = 0; t < 4; t++) {
        numbers left = all_numbers(types[t / 2]);
        numbers right = all_numbers(types[t % 2]);
        for (unsigned i = 0; i < left.count * right.count; i++) {
            hp_number a = left.items[i / right.count];
            hp_number b = right.items[i % right.count];
            if (!joins(a, b, false) || !joins(a, b, true))
                cr_assert_fail("types %u, pair %u", t, i);
        }
    }
}

Test(number, the_ends_of_the_widest_types) {
    hp_number_type u64 = {64, false};
    hp_number most = hp_exact(u64, -1);
    cr_assert_eq(hp_compute(HP_ADD, u64, most, hp_exact(u64, 1)).low, 0);
    cr_assert_eq(hp_compute(HP_DIVIDE, u64, most, hp_exact(u64, 2)).low, INT64_MAX);
    cr_assert(hp_contains(hp_compute(HP_MULTIPLY, u64, hp_any(u64), hp_any(u64)), -1));
    cr_assert(!hp_fits(most, HP_INT64));
    hp_number least = hp_exact(HP_INT64, INT64_MIN);
    cr_assert_eq(hp_compute(HP_DIVIDE, HP_INT64, least, hp_exact(HP_INT64, -1)).low, INT64_MIN);
    hp_number any = hp_any(u64);
    cr_assert(!hp_narrow(HP_GT, &any, &most));
}
