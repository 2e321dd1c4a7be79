/* The ways in which a run can go on for ever, and which lie inside which. A *round* is a loop, or a
 * set of procedures that call each other. A run that does not end comes back to some round without
 * end, while it enters that one from outside only finitely often. */
#ifndef HP_NESTING_H
#define HP_NESTING_H

#include "core/program.h"

typedef struct hp_round hp_round;

struct hp_round {
    hp_procedure *procedure; /* of a loop; NULL for a recursion */
    unsigned head;           /* its location, or the index of the first procedure */
    bool *members; /* the locations of a loop, or the procedures of a recursion, by index */
    bool *callees; /* the procedures that can run inside it */
    /* Above that of every round that can be entered inside it. A loop that leads to the recursion
     * that it is in has the same height as that, and is `reentered`. */
    unsigned height;
    bool reentered;
};

typedef HP_VECTOR(hp_round *) hp_rounds;

/* It completes every procedure. The result lives in the vocabulary's arena. */
hp_rounds hp_find_rounds(hp_program *program);

/* By location: those that lead to `head` without passing one that comes before it. */
bool *hp_loop_body(hp_arena *arena, const hp_procedure *procedure, unsigned head);

/* Whether `inner`, which is another, can run within one pass of `outer`. */
bool hp_is_inside(const hp_round *inner, const hp_round *outer);

/* For an edge of `procedure`: whether it starts another pass of `round`, or the first. */
bool hp_repeats(const hp_round *round, const hp_procedure *procedure, const hp_edge *edge);
bool hp_enters(const hp_round *round, const hp_procedure *procedure, const hp_edge *edge);

#endif
