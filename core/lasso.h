/* Whether a concrete run has come back to where it was. Nodes are matched by the origin of their
 * number in an identity column, since calls change their order. Anchors are ignored, so a state can
 * be compared with one in a caller. */
#ifndef HP_LASSO_H
#define HP_LASSO_H

#include "core/program.h"

typedef enum {
    HP_ELSEWHERE,
    HP_SAME_HEAP,  /* but some numbers differ */
    HP_SAME_STATE, /* whatever `earlier` does without a choice, `now` does too */
} hp_return;

/* For HP_SAME_HEAP, `*general` becomes a copy of `now` in which the numbers that differ are
 * unknown. Neither structure has removed nodes. */
hp_return hp_compare_states(const hp_program *program, const hp_structure *earlier,
                            const hp_structure *now, hp_structure **general);

#endif
