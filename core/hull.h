/* Inclusion, join and widening of systems. Both operands are normalised, not empty, and have the
 * same number of values. */
#ifndef HP_HULL_H
#define HP_HULL_H

#include "core/system.h"

/* What becomes of a bound of the older system that the newer one breaks. */
typedef enum {
    HP_MOVE_BOUND,   /* as far as it must: a join */
    HP_TO_THRESHOLD, /* further, to -1, 0, 1 or a threshold, or else it goes */
    HP_TO_ZERO,      /* the same without thresholds */
    HP_DROP_BOUND,   /* it goes, and no other is looked for, so that every sequence ends */
} hp_haste;

typedef struct {
    hp_haste haste;
    const hp_wide *thresholds; /* for single values */
    unsigned threshold_count;
    uint64_t strides; /* a bit for each size, up to 63, by which an index is multiplied */
    /* Only values and their differences are bounded. These sets of values take part in no
     * difference, and a value that the `counts` determine stops at no threshold. */
    bool plain;
    uint64_t ghosts, counts;
} hp_widening;

/* True only if every tuple of `inner` is one of `outer`. */
bool hp_system_covers(const hp_system *outer, const hp_system *inner);

/* Makes `joined` cover both, with the least lattice that does. It has a bound on each value, on
 * each difference of two, and, unless it is `plain`, in each direction in which either has one. It
 * is not pruned. */
void hp_system_join(hp_system *joined, const hp_system *older, const hp_system *newer,
                    hp_widening widening);

#endif
