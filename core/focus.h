/* Focus replaces a structure by several that together stand for the same heaps, and in which the
 * atoms of a formula are definite. It is how one individual is taken out of a summary node. */
#ifndef HP_FOCUS_H
#define HP_FOCUS_H

#include "core/budget.h"
#include "core/eval.h"

typedef struct hp_focus hp_focus;

/* The quantifiers of `f` are dropped and its conjunctions are focused literal by literal, each
 * only where the ones before it may hold. Equalities, closures and atoms between two summary
 * nodes are left as they are. The variables in `bound` are taken from the evaluator. */
hp_focus *hp_focus_new(hp_vocab *vocab, const hp_formula *f, uint64_t bound);

/* Consumes `s`, and pushes the results onto `*out`, coerced if they differ from it. With
 * `optional`, a summary is split into nodes that may be empty, which gives fewer cases. Without
 * it, the node that a unique or functional atom holds for is also made present or removed. */
void hp_focus_on(hp_focus *focus, hp_structure *s, hp_evaluator *e, bool optional,
                 hp_budget *budget, hp_structure **out);

#endif
