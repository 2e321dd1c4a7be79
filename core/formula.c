#include "core/formula.h"

#include <assert.h>

static bool same(const hp_formula *f, const hp_formula *g) {
    return f->kind == g->kind && f->value == g->value && f->x == g->x && f->y == g->y &&
           f->from == g->from && f->to == g->to && f->predicate == g->predicate &&
           f->parts[0] == g->parts[0] && f->parts[1] == g->parts[1] && f->parts[2] == g->parts[2];
}

static uint64_t bound_by(const hp_formula *f) {
    if (f->kind == HP_EXISTS)
        return hp_bit(f->from);
    return f->kind == HP_CLOSURE ? hp_bit(f->from) | hp_bit(f->to) : 0;
}

static unsigned argument_count(const hp_formula *f) {
    if (f->predicate)
        return f->predicate->arity;
    return f->kind == HP_EQUAL || f->kind == HP_CLOSURE ? 2 : 0;
}

static const hp_formula *intern(hp_vocab *vocab, hp_formula f) {
    unsigned arguments = argument_count(&f);
    f.x = arguments > 0 ? f.x : 0;
    f.y = arguments > 1 ? f.y : 0;
    assert((f.x | f.y | f.from | f.to) < HP_VARIABLES);
    uint64_t over = f.predicate ? f.predicate->key : 0;
    f.free = f.used = 0;
    f.reads = f.predicate ? hp_bit(f.predicate->index) : 0;
    for (unsigned i = 0; i < 3 && f.parts[i]; i++) {
        over = (3 * over) + f.parts[i]->hash;
        f.free |= f.parts[i]->free;
        f.used |= f.parts[i]->used;
        f.reads |= f.parts[i]->reads;
    }
    f.hash = hp_mix(over, f.kind | f.value << 4 | (unsigned)f.x << 6 | (unsigned)f.y << 12 |
                              (unsigned)f.from << 18 | (unsigned)f.to << 24);
    unsigned probe = 0;
    for (const hp_formula *known; (known = hp_table_next(&vocab->formulas, f.hash, &probe));)
        if (same(known, &f))
            return known;
    f.free &= ~bound_by(&f);
    f.free |= (arguments > 0 ? hp_bit(f.x) : 0) | (arguments > 1 ? hp_bit(f.y) : 0);
    f.used |= f.free | bound_by(&f);
    hp_formula *fresh = hp_copy(vocab->arena, &f, sizeof f);
    hp_table_add(&vocab->formulas, vocab->arena, f.hash, fresh);
    return fresh;
}

static bool is(const hp_formula *f, hp_truth value) {
    return f->kind == HP_CONSTANT && f->value == value;
}

const hp_formula *hp_constant(hp_vocab *vocab, hp_truth value) {
    if (!vocab->constants[value])
        vocab->constants[value] = intern(vocab, (hp_formula){.kind = HP_CONSTANT, .value = value});
    return vocab->constants[value];
}

const hp_formula *hp_atom(hp_vocab *vocab, const hp_predicate *p, hp_variable x, hp_variable y) {
    return intern(vocab, (hp_formula){.kind = HP_ATOM, .predicate = p, .x = x, .y = y});
}

const hp_formula *hp_updated(hp_vocab *vocab, const hp_predicate *p, hp_variable x, hp_variable y) {
    return intern(vocab, (hp_formula){.kind = HP_UPDATED, .predicate = p, .x = x, .y = y});
}

const hp_formula *hp_equal(hp_vocab *vocab, hp_variable x, hp_variable y) {
    if (x == y)
        return hp_constant(vocab, HP_TRUE);
    return intern(vocab, (hp_formula){.kind = HP_EQUAL, .x = x < y ? x : y, .y = x < y ? y : x});
}

const hp_formula *hp_not(hp_vocab *vocab, const hp_formula *f) {
    if (f->kind == HP_CONSTANT)
        return hp_constant(vocab, HP_TRUE - f->value);
    if (f->kind == HP_NOT)
        return f->parts[0];
    return intern(vocab, (hp_formula){.kind = HP_NOT, .parts = {f}});
}

const hp_formula *hp_and(hp_vocab *vocab, const hp_formula *f, const hp_formula *g) {
    if (is(f, HP_FALSE) || is(g, HP_TRUE) || f == g)
        return f;
    if (is(g, HP_FALSE) || is(f, HP_TRUE))
        return g;
    return intern(vocab, (hp_formula){.kind = HP_AND, .parts = {f, g}});
}

const hp_formula *hp_or(hp_vocab *vocab, const hp_formula *f, const hp_formula *g) {
    if (is(f, HP_TRUE) || is(g, HP_FALSE) || f == g)
        return f;
    if (is(g, HP_TRUE) || is(f, HP_FALSE))
        return g;
    return intern(vocab, (hp_formula){.kind = HP_OR, .parts = {f, g}});
}

const hp_formula *hp_implies(hp_vocab *vocab, const hp_formula *f, const hp_formula *g) {
    return hp_or(vocab, hp_not(vocab, f), g);
}

const hp_formula *hp_iff(hp_vocab *vocab, const hp_formula *f, const hp_formula *g) {
    return hp_and(vocab, hp_implies(vocab, f, g), hp_implies(vocab, g, f));
}

const hp_formula *hp_choose(hp_vocab *vocab, const hp_formula *condition, const hp_formula *f,
                            const hp_formula *g) {
    if (is(condition, HP_TRUE) || f == g)
        return f;
    if (is(condition, HP_FALSE))
        return g;
    if (is(f, HP_TRUE))
        return hp_or(vocab, condition, g);
    if (is(f, HP_FALSE))
        return hp_and(vocab, hp_not(vocab, condition), g);
    if (is(g, HP_TRUE))
        return hp_implies(vocab, condition, f);
    if (is(g, HP_FALSE))
        return hp_and(vocab, condition, f);
    return intern(vocab, (hp_formula){.kind = HP_CHOOSE, .parts = {condition, f, g}});
}

const hp_formula *hp_possibly(hp_vocab *vocab, const hp_formula *f) {
    if (f->kind == HP_CONSTANT)
        return hp_constant(vocab, f->value == HP_FALSE ? HP_FALSE : HP_TRUE);
    if (f->kind == HP_POSSIBLY)
        return f;
    return intern(vocab, (hp_formula){.kind = HP_POSSIBLY, .parts = {f}});
}

const hp_formula *hp_surely(hp_vocab *vocab, const hp_formula *f) {
    return hp_not(vocab, hp_possibly(vocab, hp_not(vocab, f)));
}

/* Only 0 folds: the universe may be empty. */
const hp_formula *hp_exists(hp_vocab *vocab, hp_variable v, const hp_formula *f) {
    if (is(f, HP_FALSE))
        return f;
    return intern(vocab, (hp_formula){.kind = HP_EXISTS, .from = v, .parts = {f}});
}

const hp_formula *hp_forall(hp_vocab *vocab, hp_variable v, const hp_formula *f) {
    return hp_not(vocab, hp_exists(vocab, v, hp_not(vocab, f)));
}

const hp_formula *hp_exists_all(hp_vocab *vocab, uint64_t variables, const hp_formula *f) {
    for (variables &= f->free; variables; variables &= variables - 1)
        f = hp_exists(vocab, hp_lowest(variables), f);
    return f;
}

const hp_formula *hp_closure(hp_vocab *vocab, hp_variable x, hp_variable y, hp_variable from,
                             hp_variable to, const hp_formula *step) {
    assert(from != to);
    if (is(step, HP_FALSE))
        return step;
    return intern(
        vocab,
        (hp_formula){.kind = HP_CLOSURE, .x = x, .y = y, .from = from, .to = to, .parts = {step}});
}

static unsigned part_count(hp_formula_kind kind) {
    if (kind == HP_AND || kind == HP_OR)
        return 2;
    return kind == HP_CHOOSE ? 3 : kind >= HP_NOT;
}

/* A formula of the kind of `f`, with its variables, over other parts. */
static const hp_formula *rebuild(hp_vocab *vocab, const hp_formula *f,
                                 const hp_formula *const *parts) {
    for (unsigned i = 0; i < part_count(f->kind); i++)
        assert(parts[i]);
    switch (f->kind) {
    case HP_EQUAL:
        return hp_equal(vocab, f->x, f->y);
    case HP_NOT:
        return hp_not(vocab, parts[0]);
    case HP_AND:
        return hp_and(vocab, parts[0], parts[1]);
    case HP_OR:
        return hp_or(vocab, parts[0], parts[1]);
    case HP_CHOOSE:
        return hp_choose(vocab, parts[0], parts[1], parts[2]);
    case HP_POSSIBLY:
        return hp_possibly(vocab, parts[0]);
    case HP_EXISTS:
        return hp_exists(vocab, f->from, parts[0]);
    case HP_CLOSURE:
        return hp_closure(vocab, f->x, f->y, f->from, f->to, parts[0]);
    default:
        return intern(vocab, *f);
    }
}

const hp_formula *hp_without_choice(hp_vocab *vocab, const hp_formula *f, hp_plane plane) {
    const hp_formula *const *parts = f->parts;
    f = hp_or(vocab, hp_and(vocab, parts[0], parts[1]),
              hp_and(vocab, hp_not(vocab, parts[0]), parts[2]));
    return plane == HP_MAY ? f : hp_or(vocab, f, hp_and(vocab, parts[1], parts[2]));
}

hp_variable hp_fresh_variable(uint64_t taken) {
    assert(~taken);
    return hp_lowest(~taken);
}

typedef struct {
    uint8_t to[HP_VARIABLES];
    uint64_t moved; /* the variables whose entry in `to` counts */
} renaming;

static uint8_t renamed(const renaming *map, hp_variable v) {
    return map->moved & hp_bit(v) ? map->to[v] : v;
}

static void move(renaming *map, hp_variable old, hp_variable v) {
    map->to[old] = v;
    map->moved = old == v ? map->moved & ~hp_bit(old) : map->moved | hp_bit(old);
}

/* Keeps the bound variable `v` if that captures nothing. */
static uint8_t rebind(renaming *map, hp_variable v, uint64_t *taken, uint64_t avoided) {
    hp_variable fresh = *taken & hp_bit(v) ? hp_fresh_variable(*taken | avoided) : v;
    move(map, v, fresh);
    *taken |= hp_bit(fresh);
    return fresh;
}

static const hp_formula *rename_by(hp_vocab *vocab, const hp_formula *f, const renaming *map) {
    if (!(f->free & map->moved))
        return f;
    hp_formula result = *f;
    result.x = renamed(map, f->x);
    result.y = renamed(map, f->y);
    renaming inner = *map;
    if (bound_by(f)) {
        uint64_t taken = 0;
        for (uint64_t free = f->parts[0]->free & ~bound_by(f); free; free &= free - 1)
            taken |= hp_bit(renamed(map, hp_lowest(free)));
        result.from = rebind(&inner, f->from, &taken, f->used);
        if (f->kind == HP_CLOSURE)
            result.to = rebind(&inner, f->to, &taken, f->used);
    }
    for (unsigned i = 0; i < 3 && f->parts[i]; i++)
        result.parts[i] = rename_by(vocab, f->parts[i], &inner);
    return rebuild(vocab, &result, result.parts);
}

const hp_formula *hp_rename(hp_vocab *vocab, const hp_formula *f, hp_variable old_x, hp_variable x,
                            hp_variable old_y, hp_variable y) {
    renaming map = {0};
    move(&map, old_y, y);
    move(&map, old_x, x);
    return rename_by(vocab, f, &map);
}

const hp_formula *hp_instance(hp_vocab *vocab, const hp_formula *f, hp_variable x, hp_variable y) {
    return hp_rename(vocab, f, 0, x, 1, y);
}

const hp_formula *hp_replace(hp_vocab *vocab, const hp_formula *f, const hp_formula *old,
                             const hp_formula *replacement) {
    if (f == old)
        return replacement;
    if (!f->parts[0] || old->reads & ~f->reads || bound_by(f) & (old->free | replacement->free))
        return f;
    const hp_formula *parts[3] = {0};
    for (unsigned i = 0; i < 3 && f->parts[i]; i++)
        parts[i] = hp_replace(vocab, f->parts[i], old, replacement);
    return rebuild(vocab, f, parts);
}

void hp_conjuncts(hp_vocab *vocab, const hp_formula *f, hp_formulas *out) {
    if (f->kind == HP_AND) {
        hp_conjuncts(vocab, f->parts[0], out);
        hp_conjuncts(vocab, f->parts[1], out);
    } else if (f->kind == HP_NOT && f->parts[0]->kind == HP_OR) {
        hp_conjuncts(vocab, hp_not(vocab, f->parts[0]->parts[0]), out);
        hp_conjuncts(vocab, hp_not(vocab, f->parts[0]->parts[1]), out);
    } else {
        HP_PUSH(vocab->arena, *out, f);
    }
}
