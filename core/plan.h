/* Compiled formulas. A plan computes one plane of a formula, so it is two-valued, and it does so
 * for 64 values of one variable at once: the lane. The other free variables are bound to nodes. */
#ifndef HP_PLAN_H
#define HP_PLAN_H

#include "core/formula.h"

enum { HP_NO_LANE = HP_VARIABLES };

typedef enum {
    HP_PLAN_TRUE,
    HP_PLAN_NULLARY,  /* p() */
    HP_PLAN_MEMBER,   /* p(x) */
    HP_PLAN_PAIR,     /* p(x, y) */
    HP_PLAN_SAME,     /* x == y */
    HP_PLAN_UNARY,    /* p(lane) */
    HP_PLAN_ROW,      /* p(x, lane) */
    HP_PLAN_NODE,     /* x == lane */
    HP_PLAN_COLUMN,   /* p(lane, y) */
    HP_PLAN_DIAGONAL, /* p(lane, lane) */
    HP_PLAN_ALL,      /* the conjunction of the parts, cheapest first */
    HP_PLAN_ANY,      /* whether `guard`, in its own lane, holds for some node */
    HP_PLAN_LOOP,     /* the disjunction of `body` with x bound to each node of `guard` */
    HP_PLAN_EACH,     /* `body` with the lane's variable x bound to one node at a time */
    HP_PLAN_AT,       /* `body`, in its own lane, at node x */
    HP_PLAN_CLOSURE,  /* what steps of `body` from y lead to, starting at `guard`, or else at x */
} hp_plan_kind;

typedef struct hp_plan {
    uint8_t kind;
    uint8_t plane;
    uint8_t updated; /* 1 to read the predicate's new values */
    uint8_t x, y;
    bool closed; /* of a closure: its steps depend on no variable but their ends */
    unsigned row;
    unsigned count; /* of parts */
    unsigned cost;  /* a guess, for ordering */
    uint64_t flip;  /* all ones to negate the result */
    const struct hp_plan *parts, *guard, *body;
} hp_plan;

/* The plan for one plane of `f`. It belongs to the vocabulary, which keeps it for the next call. */
const hp_plan *hp_compile(hp_vocab *vocab, const hp_formula *f, hp_variable lane, hp_plane plane);

#endif
