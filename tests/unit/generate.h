/* Seeded random formulas, structures and heaps. A seed always gives the same ones. */
#ifndef HP_TESTS_GENERATE_H
#define HP_TESTS_GENERATE_H

#include "core/formula.h"
#include "core/structure.h"

typedef struct {
    uint64_t state; /* starts as the seed */
} generator;

unsigned random_below(generator *g, unsigned bound);

static inline bool one_in(generator *g, unsigned odds) {
    return random_below(g, odds) == 0;
}

typedef struct {
    unsigned depth;
    unsigned binders;    /* how deep quantifiers and closures may nest */
    uint64_t free;       /* the variables that may be free */
    bool monotone;       /* no `may`, 1/2 or `sm`, so that the embedding theorem holds */
    unsigned predicates; /* how many of the vocabulary's first ones to use; 0 for all */
} formula_shape;

/* Bound variables are drawn from a few, so they often shadow one another and the free ones. */
const hp_formula *random_formula(generator *g, hp_vocab *vocab, formula_shape shape);

/* Any values at all, with summary nodes. With `optional`, also possibly-empty and removed ones. */
hp_structure *random_structure(generator *g, hp_store *store, unsigned count, bool optional);

/* A concrete heap in which unique and functional core predicates are so, and instrumentation
 * predicates equal their definitions. It may have cycles, sharing and garbage. */
hp_structure *random_heap(generator *g, hp_store *store, unsigned count);

/* A structure that stands for `heap`: some nodes are merged and some values forgotten. With
 * `optional`, some nodes may be empty, and one may be added that is. */
hp_structure *random_abstraction(generator *g, const hp_structure *heap, bool optional);

#endif
