/* Calls with local heaps (Rinetzky, "Interprocedural and Modular Local Heap Shape Analysis").
 *
 * A callee sees only what it can reach. The rest of the caller's heap enters that part at
 * landmarks only; those are anchored and numbered, and are put back by number on return. So any
 * predicate that does not look through a landmark needs no update at either end. */
#ifndef HP_CALL_H
#define HP_CALL_H

#include "core/program.h"

/* What waits for a callee to return. */
typedef struct {
    hp_structure *caller;
    const uint64_t *local;     /* the set of its nodes that the callee has */
    const uint64_t *cutpoints; /* those of them that the rest refers to */
    const uint16_t *anchors;   /* the node behind each label */
    unsigned anchor_count;
} hp_frame;

/* Moves `s` into `frame`, and returns the callee's part of it. The anchors there are not numbered
 * yet, so that it can be blurred first. The frame's arrays are made in `arena`. */
hp_structure *hp_call_enter(hp_program *program, hp_procedure *callee, hp_structure *s,
                            hp_arena *arena, hp_frame *frame);

/* Numbers the anchors in the order of the nodes. */
void hp_call_label(const hp_program *program, hp_structure *entry, hp_arena *arena,
                   hp_frame *frame);

/* The caller's structure after the callee has ended in `exit`; NULL if it would be too large. */
hp_structure *hp_call_return(const hp_program *program, const hp_frame *frame,
                             const hp_structure *exit);

#endif
