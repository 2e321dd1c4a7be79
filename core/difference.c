#include "core/difference.h"

/* What a change does to a formula. `rise` is not 0 wherever the formula may go from false to
 * true, and `fall` wherever it may go from true to false. */
typedef struct {
    const hp_formula *after, *rise, *fall;
} effect;

typedef struct {
    hp_vocab *vocab;
    effect *effects;  /* on each predicate, over variables 0 and 1; all NULL if it stays */
    uint64_t changed; /* as the `reads` of a formula */
} differ;

static effect effect_on(const differ *d, const hp_formula *f);

static const hp_formula *and3(hp_vocab *v, const hp_formula *f, const hp_formula *g,
                              const hp_formula *h) {
    return hp_and(v, hp_and(v, f, g), h);
}

static effect negation(hp_vocab *v, effect e) {
    return (effect){hp_not(v, e.after), e.fall, e.rise};
}

static effect conjunction(const differ *d, const hp_formula *f, const hp_formula *g) {
    hp_vocab *v = d->vocab;
    effect a = effect_on(d, f);
    effect b = effect_on(d, g);
    return (effect){hp_and(v, a.after, b.after),
                    hp_or(v, hp_and(v, a.rise, b.after), hp_and(v, a.after, b.rise)),
                    hp_or(v, hp_and(v, a.fall, g), hp_and(v, f, b.fall))};
}

/* The best formula for "a path of no or more steps of `closure` led from `x` to `y`". */
static const hp_formula *old_path(const differ *d, const hp_formula *closure, hp_variable x,
                                  hp_variable y) {
    hp_vocab *v = d->vocab;
    const hp_formula *step = closure->parts[0];
    const hp_formula *path = hp_closure(v, x, y, closure->from, closure->to, step);
    const hp_formula *plain = hp_closure(v, 0, 1, closure->from, closure->to, step);
    const hp_formula *reflexive = hp_or(v, hp_equal(v, 0, 1), plain);
    for (unsigned i = 0; i < v->instrumented.count; i++) {
        const hp_predicate *p = v->instrumented.items[i];
        if (p->arity == 2 && (p->definition == plain || p->definition == reflexive) &&
            !(step->free & ~(hp_bit(closure->from) | hp_bit(closure->to))))
            path = hp_atom(v, p, x, y);
    }
    return hp_or(v, hp_equal(v, x, y), path);
}

/* A new path has an old one before its first new step, and an old one after its last. A lost path
 * had a lost step in it. Old paths that had none are still good, and so are all surviving steps:
 * closing over the new steps and those paths alone, as the thesis does, is unsound. */
static effect closure_effect(const differ *d, const hp_formula *f) {
    hp_vocab *v = d->vocab;
    effect step = effect_on(d, f->parts[0]);
    if (step.after == f->parts[0])
        return (effect){f, step.rise, step.fall};
    hp_variable fresh[4];
    uint64_t taken = f->used | step.after->used | step.rise->used | step.fall->used;
    for (unsigned i = 0; i < HP_COUNT(fresh); i++) {
        fresh[i] = hp_fresh_variable(taken);
        taken |= hp_bit(fresh[i]);
    }
    hp_variable a = fresh[0];
    hp_variable b = fresh[1];
    hp_variable s = fresh[2];
    hp_variable t = fresh[3];
    uint64_t ab = hp_bit(a) | hp_bit(b);
    const hp_formula *added = hp_rename(v, step.rise, f->from, a, f->to, b);
    const hp_formula *removed = hp_rename(v, step.fall, f->from, a, f->to, b);
    const hp_formula *before = old_path(d, f, s, a);
    const hp_formula *behind = old_path(d, f, b, t);
    const hp_formula *rise = hp_and(v, hp_exists_all(v, ab, hp_and(v, before, added)),
                                    hp_exists_all(v, ab, hp_and(v, added, behind)));
    const hp_formula *fall = hp_exists_all(v, ab, and3(v, before, removed, behind));
    const hp_formula *trusted = and3(v, old_path(d, f, s, t), hp_not(v, hp_equal(v, s, t)),
                                     hp_not(v, hp_possibly(v, fall)));
    const hp_formula *steps = hp_or(v, hp_rename(v, step.after, f->from, s, f->to, t), trusted);
    return (effect){hp_closure(v, f->x, f->y, s, t, steps), hp_rename(v, rise, s, f->x, t, f->y),
                    hp_rename(v, fall, s, f->x, t, f->y)};
}

static effect effect_on(const differ *d, const hp_formula *f) {
    hp_vocab *v = d->vocab;
    const hp_formula *const *parts = f->parts;
    const hp_formula *never = hp_constant(v, HP_FALSE);
    effect e = {f, never, never};
    if (!(f->reads & d->changed))
        return e;
    switch (f->kind) {
    case HP_ATOM:
        if (d->effects[f->predicate->index].after) {
            e = d->effects[f->predicate->index];
            e = (effect){hp_instance(v, e.after, f->x, f->y), hp_instance(v, e.rise, f->x, f->y),
                         hp_instance(v, e.fall, f->x, f->y)};
        }
        break;
    case HP_NOT:
        e = negation(v, effect_on(d, parts[0]));
        break;
    case HP_AND:
        e = conjunction(d, parts[0], parts[1]);
        break;
    case HP_OR:
        e = negation(v, conjunction(d, hp_not(v, parts[0]), hp_not(v, parts[1])));
        break;
    case HP_CHOOSE:
        e = effect_on(
            d, hp_or(v, hp_and(v, parts[0], parts[1]), hp_and(v, hp_not(v, parts[0]), parts[2])));
        break;
    case HP_EXISTS:
        e = effect_on(d, parts[0]);
        e.after = hp_exists(v, f->from, e.after);
        e.rise = hp_exists(v, f->from, e.rise);
        e.fall = hp_exists(v, f->from, e.fall);
        break;
    case HP_CLOSURE:
        e = closure_effect(d, f);
        break;
    default:
        break;
    }
    return e.rise == never && e.fall == never ? (effect){f, never, never} : e;
}

/* The predicate rises where it was 0 and its new value, given that, may be 1. */
static effect stated_effect(hp_vocab *v, hp_change change) {
    const hp_formula *old = hp_atom(v, change.predicate, 0, 1);
    if (change.value == old)
        return (effect){old, hp_constant(v, HP_FALSE), hp_constant(v, HP_FALSE)};
    const hp_formula *if_false = hp_replace(v, change.value, old, hp_constant(v, HP_FALSE));
    const hp_formula *if_true = hp_replace(v, change.value, old, hp_constant(v, HP_TRUE));
    return (effect){hp_updated(v, change.predicate, 0, 1), hp_and(v, hp_not(v, old), if_false),
                    hp_and(v, old, hp_not(v, if_true))};
}

void hp_difference(hp_vocab *vocab, hp_changes *changes) {
    hp_vocab *v = vocab;
    differ d = {.vocab = v};
    for (unsigned i = 0; i < changes->count; i++)
        if (changes->items[i].predicate->defines)
            d.changed |= hp_bit(changes->items[i].predicate->index);
    if (!d.changed)
        return;
    d.effects = HP_NEW_ARRAY(v->arena, effect, v->predicates.count);
    for (unsigned i = 0; i < changes->count; i++)
        d.effects[changes->items[i].predicate->index] = stated_effect(v, changes->items[i]);
    for (unsigned i = 0; i < v->instrumented.count; i++) {
        const hp_predicate *p = v->instrumented.items[i];
        if (d.effects[p->index].after)
            continue;
        effect e = effect_on(&d, p->definition);
        if (e.after == p->definition)
            continue;
        const hp_formula *old = hp_atom(v, p, 0, 1);
        const hp_formula *updated = hp_updated(v, p, 0, 1);
        const hp_formula *rise = hp_possibly(v, hp_and(v, hp_not(v, old), e.rise));
        const hp_formula *fall = hp_possibly(v, hp_and(v, old, e.fall));
        const hp_formula *value =
            hp_or(v, hp_and(v, old, hp_not(v, fall)), hp_and(v, hp_or(v, rise, fall), e.after));
        HP_PUSH(v->arena, *changes, (hp_change){p, value});
        d.changed |= hp_bit(p->index);
        d.effects[p->index] =
            (effect){updated, hp_and(v, rise, updated), hp_and(v, fall, hp_not(v, updated))};
    }
}
