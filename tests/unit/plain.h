/* The meaning of formulas, written down as directly as possible: one tuple at a time, with no
 * plans. The engine is tested against it. */
#ifndef HP_TESTS_PLAIN_H
#define HP_TESTS_PLAIN_H

#include "core/formula.h"
#include "core/structure.h"

typedef struct {
    uint16_t node[HP_VARIABLES];
} assignment;

/* The value of `f`, which reads no updated predicate. */
hp_truth plain_value(const hp_structure *s, const hp_formula *f, assignment at);

/* The same, with variables 0 and 1 bound to `x` and `y`. */
hp_truth plain_at(const hp_structure *s, const hp_formula *f, unsigned x, unsigned y);

/* Gives each instrumentation predicate the value of its definition. */
void plain_instrument(hp_structure *s);

/* Loops over the tuples of nodes that a predicate of this arity has in `s`. An argument that it
 * does not take is 0. */
#define EACH_TUPLE(x, y, s, arity)                                                                 \
    for (unsigned(x) = 0; (x) < ((arity) > 0 ? (s)->count : 1); (x)++)                             \
        for (unsigned(y) = 0; (y) < ((arity) > 1 ? (s)->count : 1); (y)++)

#endif
