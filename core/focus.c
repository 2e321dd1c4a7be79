#include "core/focus.h"

#include "core/census.h"
#include "core/coerce.h"

typedef struct {
    const hp_formula *atom;
    hp_query open; /* the tuples at which it is 1/2 and matters */
} target;

struct hp_focus {
    HP_VECTOR(target) targets;
};

typedef HP_VECTOR(hp_formulas) disjunction;

/* Extends each conjunction of `prefixes` by each one in the disjunctive normal form of `f`. */
static disjunction expand(hp_vocab *v, disjunction prefixes, const hp_formula *f, bool positive,
                          uint64_t *taken) {
    const hp_formula *const *parts = f->parts;
    if (f->kind == HP_NOT)
        return expand(v, prefixes, parts[0], !positive, taken);
    if (f->kind == HP_EXISTS) {
        hp_variable fresh = hp_fresh_variable(*taken);
        *taken |= hp_bit(fresh);
        return expand(v, prefixes, hp_rename(v, parts[0], f->from, fresh, f->from, fresh), positive,
                      taken);
    }
    if (f->kind == HP_CHOOSE)
        return expand(v, prefixes, hp_without_choice(v, f, HP_MAY), positive, taken);
    if (f->kind == (positive ? HP_AND : HP_OR))
        return expand(v, expand(v, prefixes, parts[0], positive, taken), parts[1], positive, taken);
    disjunction result = {0};
    if (f->kind == HP_AND || f->kind == HP_OR) {
        result = expand(v, prefixes, parts[0], positive, taken);
        disjunction more = expand(v, prefixes, parts[1], positive, taken);
        for (unsigned i = 0; i < more.count; i++)
            HP_PUSH(v->arena, result, more.items[i]);
        return result;
    }
    for (unsigned i = 0; i < prefixes.count; i++) {
        hp_formulas longer = prefixes.items[i];
        longer.capacity = longer.count; /* so that pushing copies */
        HP_PUSH(v->arena, longer, positive ? f : hp_not(v, f));
        HP_PUSH(v->arena, result, longer);
    }
    return result;
}

static const hp_formula *atom_of(const hp_formula *literal) {
    return literal->kind == HP_NOT ? literal->parts[0] : literal;
}

/* Literals that pin a variable to few nodes come first, then those that lead on from there. */
static unsigned lateness(const hp_formula *literal, uint64_t anchored) {
    const hp_formula *atom = atom_of(literal);
    if (atom->kind != HP_ATOM)
        return atom->free & ~anchored ? 5 : 0;
    if (atom->predicate->arity < 2)
        return atom->predicate->arity && !(atom->predicate->properties & HP_UNIQUE) ? 2 : 1;
    return atom->free & anchored ? 3 : 4;
}

static void add_target(hp_vocab *v, hp_focus *focus, const hp_formula *atom,
                       const hp_formula *before, uint64_t bound) {
    /* Each argument gets a variable of its own, tied to the original one. */
    uint64_t taken = before->used | atom->free | bound;
    hp_variable x = atom->x;
    hp_variable y = atom->y;
    unsigned arity = atom->predicate->arity;
    if (arity > 0 && bound & hp_bit(x)) {
        x = hp_fresh_variable(taken);
        before = hp_and(v, before, hp_equal(v, x, atom->x));
    }
    if (arity > 1 && (bound & hp_bit(y) || atom->x == y)) {
        y = hp_fresh_variable(taken | hp_bit(x));
        before = hp_and(v, before, hp_equal(v, y, atom->y));
    }
    const hp_formula *own = hp_atom(v, atom->predicate, x, y);
    const hp_formula *open = hp_and(v, own, hp_not(v, own));
    if (arity == 2)
        open = hp_and(v, open,
                      hp_not(v, hp_and(v, hp_possibly(v, hp_atom(v, v->summary, x, 0)),
                                       hp_possibly(v, hp_atom(v, v->summary, y, 0)))));
    open = hp_and(v, open, hp_exists_all(v, ~(own->free | bound), before));
    HP_PUSH(v->arena, focus->targets, (target){own, hp_query_of(v, open, arity, x, y)});
}

static void add_conjunction(hp_vocab *v, hp_focus *focus, hp_formulas literals, uint64_t bound) {
    const hp_formula *before = hp_constant(v, HP_TRUE);
    for (unsigned done = 0; done < literals.count; done++) {
        const hp_formula **rest = literals.items + done;
        uint64_t anchored = before->free | bound;
        unsigned best = 0;
        for (unsigned i = 1; i < literals.count - done; i++)
            if (lateness(rest[i], anchored) < lateness(rest[best], anchored))
                best = i;
        const hp_formula *literal = rest[best];
        for (; best; best--)
            rest[best] = rest[best - 1];
        if (atom_of(literal)->kind == HP_ATOM)
            add_target(v, focus, atom_of(literal), before, bound);
        before = hp_and(v, before, literal);
        if (literal->kind == HP_ATOM &&
            literal->predicate->properties & (HP_UNIQUE | HP_FUNCTION)) {
            hp_variable pinned = literal->predicate->arity == 2 ? literal->y : literal->x;
            add_target(v, focus, hp_atom(v, v->present, pinned, 0), before, bound);
        }
    }
}

hp_focus *hp_focus_new(hp_vocab *vocab, const hp_formula *f, uint64_t bound) {
    hp_focus *focus = HP_NEW(vocab->arena, hp_focus);
    disjunction start = {0};
    HP_PUSH(vocab->arena, start, (hp_formulas){0});
    uint64_t taken = f->free | bound;
    disjunction all = expand(vocab, start, f, true, &taken);
    for (unsigned i = 0; i < all.count; i++)
        add_conjunction(vocab, focus, all.items[i], bound);
    return focus;
}

typedef struct {
    hp_focus *focus;
    hp_evaluator *e;
    bool optional;
    bool settled; /* whether the structure was coerced to begin with */
    hp_budget *budget;
    hp_structure **out;
} focusing;

static void refine(const focusing *f, hp_structure *s, unsigned first, bool coerced);

/* Whether `p` holds for at most one individual at the given argument, the other one being fixed. */
static bool is_functional(const hp_predicate *p, unsigned argument) {
    if (p->arity == 1)
        return p->properties & HP_UNIQUE;
    return p->properties & (argument ? HP_FUNCTION : HP_INVERSE_FUNCTION);
}

/* Splits the summary at `tuple[argument]` into a part where `p` holds and one where it does not. */
static void split(const focusing *f, hp_structure *s, const hp_predicate *p,
                  const unsigned tuple[2], unsigned argument) {
    const hp_vocab *vocab = s->vocab;
    unsigned node = tuple[argument];
    unsigned twin[2] = {tuple[0], tuple[1]};
    twin[argument] = hp_split_node(s, node);
    hp_divide_count(s, node, twin[argument]);
    hp_set(s, p, tuple[0], tuple[1], HP_FALSE);
    hp_set(s, p, twin[0], twin[1], HP_TRUE);
    bool one = is_functional(p, argument);
    hp_set(s, vocab->present, node, 0, f->optional ? HP_MAYBE : HP_TRUE);
    hp_set(s, vocab->present, twin[argument], 0, f->optional && !one ? HP_MAYBE : HP_TRUE);
    if (one && (p->arity == 1 || hp_presence(s, tuple[!argument]) == HP_TRUE))
        hp_set(s, vocab->summary, twin[argument], 0, HP_FALSE);
}

/* Leaves one case of the 1/2 at `tuple` in `s`, and refines the others. Returns whether coercing
 * `s` can wait, because each later case of this atom will exclude all the others anyway. */
static bool branch(const focusing *f, hp_structure *s, unsigned at, const unsigned tuple[2]) {
    const hp_predicate *p = f->focus->targets.items[at].atom->predicate;
    unsigned argument = p->arity == 2 && !hp_is_summary(s, tuple[0]);
    bool summary = p->arity && p != s->vocab->present && hp_is_summary(s, tuple[argument]);
    bool one = p->arity && is_functional(p, argument);
    if (summary && f->optional && !one) {
        split(f, s, p, tuple, argument);
        return false;
    }
    if (summary) {
        hp_structure *some = hp_structure_copy(s);
        split(f, some, p, tuple, argument);
        refine(f, some, at, false);
    }
    if (!summary || !f->optional) {
        hp_structure *all = hp_structure_copy(s);
        hp_set(all, p, tuple[0], tuple[1], HP_TRUE);
        for (unsigned i = 0; i < p->arity; i++)
            if (hp_presence(all, tuple[i]) != HP_TRUE)
                hp_set(all, s->vocab->present, tuple[i], 0, HP_TRUE);
        refine(f, all, at, false);
    }
    hp_set(s, p, tuple[0], tuple[1], HP_FALSE);
    return one;
}

static bool sharpen(const focusing *f, hp_structure *s) {
    if (s->count + 1 >= HP_MAX_NODES)
        f->budget->spent = true;
    if (hp_spend(f->budget, 1) &&
        (f->settled ? hp_coerce_sharpened : hp_coerce)(s, &f->budget->steps) && hp_take_census(s))
        return true;
    hp_structure_release(s);
    return false;
}

static void refine(const focusing *f, hp_structure *s, unsigned first, bool coerced) {
    if (!coerced && !sharpen(f, s))
        return;
    for (unsigned at = first; at < f->focus->targets.count; at++) {
        if (f->focus->targets.items[at].atom->predicate == s->vocab->present &&
            (f->optional || hp_all_present(s)))
            continue;
        bool waiting = false;
        for (;;) {
            unsigned tuple[2] = {0, 0};
            if (!hp_query_find(&f->focus->targets.items[at].open, hp_look_at(f->e, s), tuple))
                break;
            waiting = branch(f, s, at, tuple);
            if (!waiting && !sharpen(f, s))
                return;
        }
        if (waiting && !sharpen(f, s))
            return;
    }
    s->next = *f->out;
    *f->out = s;
}

void hp_focus_on(hp_focus *focus, hp_structure *s, hp_evaluator *e, bool optional,
                 hp_budget *budget, hp_structure **out) {
    refine(&(focusing){focus, e, optional, !(s->raised | s->lowered), budget, out}, s, 0, true);
}
