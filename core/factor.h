/* Variable elimination: a quantified formula rewritten so that no part has more than two free
 * variables. Each quantifier is then a projection or a composition of relations. */
#ifndef HP_FACTOR_H
#define HP_FACTOR_H

#include "core/formula.h"

/* A formula; or else the conjunction of `parts`, for some value of `variable`. */
typedef struct hp_factor {
    const hp_formula *formula;
    hp_variable variable;
    const struct hp_factor *parts;
    uint64_t free;
    struct hp_factor *next; /* in a conjunction */
} hp_factor;

/* A disjunction of conjunctions. */
typedef HP_VECTOR(const hp_factor *) hp_products;

/* `f` is an HP_EXISTS with at most two free variables. False if it needs a third. */
bool hp_factorise(hp_vocab *vocab, const hp_formula *f, hp_products *out);

#endif
