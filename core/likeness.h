/* Hashes of a structure that do not depend on the order of its nodes. Each node gets a colour from
 * its own values, which is refined a few times by those of its neighbours. Structures that differ
 * only far from anything that tells their nodes apart may collide. */
#ifndef HP_LIKENESS_H
#define HP_LIKENESS_H

#include "core/structure.h"

typedef struct {
    uint64_t shape; /* of the predicates alone */
    uint64_t whole; /* of the numbers too */
} hp_likeness;

hp_likeness hp_likeness_of(const hp_structure *s);

#endif
