/* First-order formulas with transitive closure. They are interned in their vocabulary, so equal
 * formulas are one pointer, and the constructors fold constants. */
#ifndef HP_FORMULA_H
#define HP_FORMULA_H

#include "core/vocab.h"

/* Variables are the numbers below HP_VARIABLES; a set of them is a word. */
typedef unsigned hp_variable;
enum { HP_VARIABLES = 64 };

typedef enum {
    HP_CONSTANT, /* value */
    HP_ATOM,     /* predicate(x, y) */
    HP_UPDATED,  /* predicate(x, y) as the update under way has already rewritten it */
    HP_EQUAL,    /* x == y */
    HP_NOT,
    HP_AND,
    HP_OR,
    HP_CHOOSE,   /* parts[0] ? parts[1] : parts[2], the join of both when that is undecided */
    HP_POSSIBLY, /* 0 where parts[0] is 0, otherwise 1 */
    HP_EXISTS,   /* binds `from` in parts[0] */
    HP_CLOSURE,  /* a non-empty path from x to y, each step from `from` to `to` by parts[0] */
} hp_formula_kind;

struct hp_formula {
    hp_formula_kind kind;
    hp_truth value;
    uint8_t x, y, from, to;
    const hp_predicate *predicate;
    const hp_formula *parts[3];
    uint64_t free;  /* the free variables */
    uint64_t used;  /* those and the bound ones */
    uint64_t reads; /* for each predicate in it, `hp_bit` of its index */
    uint64_t hash;
};

const hp_formula *hp_constant(hp_vocab *vocab, hp_truth value);

/* Arguments beyond the predicate's arity are ignored. */
const hp_formula *hp_atom(hp_vocab *vocab, const hp_predicate *p, hp_variable x, hp_variable y);
const hp_formula *hp_updated(hp_vocab *vocab, const hp_predicate *p, hp_variable x, hp_variable y);

const hp_formula *hp_equal(hp_vocab *vocab, hp_variable x, hp_variable y);
const hp_formula *hp_not(hp_vocab *vocab, const hp_formula *f);
const hp_formula *hp_and(hp_vocab *vocab, const hp_formula *f, const hp_formula *g);
const hp_formula *hp_or(hp_vocab *vocab, const hp_formula *f, const hp_formula *g);
const hp_formula *hp_implies(hp_vocab *vocab, const hp_formula *f, const hp_formula *g);
const hp_formula *hp_iff(hp_vocab *vocab, const hp_formula *f, const hp_formula *g);
const hp_formula *hp_choose(hp_vocab *vocab, const hp_formula *condition, const hp_formula *f,
                            const hp_formula *g);
const hp_formula *hp_possibly(hp_vocab *vocab, const hp_formula *f);
const hp_formula *hp_surely(hp_vocab *vocab, const hp_formula *f);
const hp_formula *hp_exists(hp_vocab *vocab, hp_variable v, const hp_formula *f);
const hp_formula *hp_forall(hp_vocab *vocab, hp_variable v, const hp_formula *f);
const hp_formula *hp_closure(hp_vocab *vocab, hp_variable x, hp_variable y, hp_variable from,
                             hp_variable to, const hp_formula *step);

/* Binds each of the `variables` that is free in `f`. */
const hp_formula *hp_exists_all(hp_vocab *vocab, uint64_t variables, const hp_formula *f);

/* A disjunction that has the same `plane` as `f`, which is an HP_CHOOSE. */
const hp_formula *hp_without_choice(hp_vocab *vocab, const hp_formula *f, hp_plane plane);

/* The lowest variable that is not in `taken`. */
hp_variable hp_fresh_variable(uint64_t taken);

/* `f` with `x` for its free `old_x` and `y` for its free `old_y`, avoiding capture. */
const hp_formula *hp_rename(hp_vocab *vocab, const hp_formula *f, hp_variable old_x, hp_variable x,
                            hp_variable old_y, hp_variable y);

/* `f`, a formula over variables 0 and 1, applied to `x` and `y`. */
const hp_formula *hp_instance(hp_vocab *vocab, const hp_formula *f, hp_variable x, hp_variable y);

/* `f` with `replacement` for each occurrence of `old` whose variables are free in `f`. */
const hp_formula *hp_replace(hp_vocab *vocab, const hp_formula *f, const hp_formula *old,
                             const hp_formula *replacement);

typedef HP_VECTOR(const hp_formula *) hp_formulas;

/* Appends formulas whose conjunction is `f`, none of which is a conjunction. */
void hp_conjuncts(hp_vocab *vocab, const hp_formula *f, hp_formulas *out);

#endif
