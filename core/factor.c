#include "core/factor.h"

enum { MOST_PRODUCTS = 16 };

static bool is_wide(uint64_t variables) {
    return __builtin_popcountll(variables) > 2;
}

static uint64_t neighbours(const hp_factor *list, hp_variable v) {
    uint64_t met = 0;
    for (; list; list = list->next)
        met |= list->free & hp_bit(v) ? list->free : 0;
    return met & ~hp_bit(v);
}

/* The variable with the fewest neighbours goes first: a projection is cheaper than a composition.
 */
static bool eliminate(hp_vocab *vocab, uint64_t variables, hp_factor *list, hp_products *out) {
    while (variables) {
        hp_variable v = hp_lowest(variables);
        for (uint64_t rest = variables; rest; rest &= rest - 1)
            if (__builtin_popcountll(neighbours(list, hp_lowest(rest))) <
                __builtin_popcountll(neighbours(list, v)))
                v = hp_lowest(rest);
        hp_factor *bound = HP_NEW(vocab->arena, hp_factor);
        *bound = (hp_factor){.variable = v, .free = neighbours(list, v)};
        if (is_wide(bound->free))
            return false;
        hp_factor *sides[2] = {NULL, NULL};
        while (list) {
            hp_factor *moved = list;
            list = list->next;
            moved->next = sides[(moved->free >> v) & 1];
            sides[(moved->free >> v) & 1] = moved;
        }
        bound->next = sides[0];
        bound->parts = sides[1];
        list = bound;
        variables &= ~hp_bit(v);
    }
    HP_PUSH(vocab->arena, *out, list);
    return out->count <= MOST_PRODUCTS;
}

static bool factorise_body(hp_vocab *vocab, uint64_t variables, const hp_formula *body,
                           hp_products *out);

/* `wide` and `rest` are the body. The first is taken apart, if it is a quantifier or a choice. */
static bool take_apart(hp_vocab *vocab, uint64_t variables, const hp_formula *wide,
                       const hp_formula *rest, hp_products *out) {
    uint64_t taken = variables | wide->used | rest->used;
    if (wide->kind == HP_EXISTS && ~taken) {
        hp_variable v = hp_fresh_variable(taken);
        const hp_formula *opened = hp_rename(vocab, wide->parts[0], wide->from, v, wide->from, v);
        return factorise_body(vocab, variables | hp_bit(v), hp_and(vocab, rest, opened), out);
    }
    hp_formulas denied = {0};
    hp_conjuncts(vocab, hp_not(vocab, wide), &denied);
    bool possible = denied.count > 1;
    for (unsigned i = 0; possible && i < denied.count; i++)
        possible = factorise_body(vocab, variables,
                                  hp_and(vocab, rest, hp_not(vocab, denied.items[i])), out);
    return possible;
}

static bool factorise_body(hp_vocab *vocab, uint64_t variables, const hp_formula *body,
                           hp_products *out) {
    hp_formulas conjuncts = {0};
    hp_conjuncts(vocab, body, &conjuncts);
    hp_factor *list = HP_NEW_ARRAY(vocab->arena, hp_factor, conjuncts.count);
    for (unsigned i = 0; i < conjuncts.count; i++) {
        const hp_formula *f = conjuncts.items[i];
        list[i] =
            (hp_factor){f, .free = f->free, .next = i + 1 < conjuncts.count ? &list[i + 1] : NULL};
        if (!is_wide(f->free))
            continue;
        const hp_formula *rest = hp_constant(vocab, HP_TRUE);
        for (unsigned other = 0; other < conjuncts.count; other++)
            rest = other == i ? rest : hp_and(vocab, rest, conjuncts.items[other]);
        return take_apart(vocab, variables, f, rest, out);
    }
    return eliminate(vocab, variables, list, out);
}

bool hp_factorise(hp_vocab *vocab, const hp_formula *f, hp_products *out) {
    uint64_t variables = 0;
    for (; f->kind == HP_EXISTS; f = f->parts[0])
        variables |= hp_bit(f->from);
    return factorise_body(vocab, variables, f, out);
}
