/* Evaluating formulas in a structure. */
#ifndef HP_EVAL_H
#define HP_EVAL_H

#include "core/plan.h"
#include "core/structure.h"

/* Closures from single nodes that have been computed in one structure of up to 64 nodes. */
typedef struct {
    uint64_t known; /* the slots in use; 0 forgets them all */
    struct {
        const hp_plan *step;
        unsigned origin; /* the node, and the variable that steps start from */
        uint64_t reached;
    } slots[HP_WORD_BITS];
} hp_paths;

typedef struct {
    const hp_structure *in[2];   /* the structure, and during an update its new values */
    uint16_t node[HP_VARIABLES]; /* what each free variable is bound to */
    hp_paths *paths;             /* or NULL */
} hp_evaluator;

/* Points `e` at `s`. Call it again when `s` has changed. */
static inline hp_evaluator *hp_look_at(hp_evaluator *e, const hp_structure *s) {
    e->in[0] = e->in[1] = s;
    if (e->paths)
        e->paths->known = 0;
    return e;
}

/* The value of `plan` for the nodes of one word. Only the bits in `care` mean anything, and
 * those must be of nodes that may be present. A plan with no lane gives all ones or all zeroes. */
uint64_t hp_run(const hp_plan *plan, hp_evaluator *e, unsigned word, uint64_t care);

/* A formula as a relation over up to two of its variables. It is compiled when first asked. */
typedef struct {
    hp_vocab *vocab;
    const hp_formula *formula;
    unsigned arity;
    hp_variable x, y;
    const hp_plan *may, *must;
    const hp_plan *sources; /* of a binary query: the values of x whose row may not be all 0 */
} hp_query;

hp_query hp_query_of(hp_vocab *vocab, const hp_formula *f, unsigned arity, hp_variable x,
                     hp_variable y);

/* The value of a query of arity 0. */
hp_truth hp_query_value(hp_query *q, hp_evaluator *e);

/* Writes the values over the last variable, as `hp_row` lays them out; `x` is the first of two. */
void hp_query_row(hp_query *q, hp_evaluator *e, unsigned x, hp_bits *row);

/* Advances `tuple`, in lexical order from its present value, to one where the query may hold. */
bool hp_query_find(hp_query *q, hp_evaluator *e, unsigned tuple[2]);

#endif
