/* The releases that are safe one at a time: at a point, an expression leads only to blocks that no
 * run uses again, and some run loses one of them. */
#ifndef HP_CANDIDATES_H
#define HP_CANDIDATES_H

#include "frontend/fix/fates.h"
#include "frontend/fix/referents.h"
#include "frontend/fix/releasers.h"

typedef enum {
    HP_BY_DESTRUCTOR, /* the block and all that it leads to */
    HP_BY_FREE,       /* the block alone */
    HP_BY_LOOP,       /* a list, block by block */
} hp_release_kind;

typedef struct {
    const hp_outline *outline;
    hp_releasers *releasers;
    const hp_point *point;
    hp_referent referent;
    hp_release_kind kind;
    const hp_instruction *maker; /* of one of its blocks, or NULL */
    bool awkward;                /* it takes a structure apart, where there may be a better way */
    hp_vertices blocks;          /* that it frees */
    hp_vertices read;            /* the objects that it needs */
    hp_vertex_set future;        /* of its blocks, from the next moment on */
    uint64_t losses;             /* those that it has a bearing on */
} hp_candidate;

typedef HP_VECTOR(const hp_candidate *) hp_candidates;

/* Those in the functions that are `editable`, by index, and in the order of their text. They live
 * in the arena of `fates`. */
hp_candidates hp_find_candidates(const hp_fates *fates, const bool *editable);

#endif
