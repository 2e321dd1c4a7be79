/* Merging the segments of arrays (segments.h) again, so that there are finitely many structures. At
 * the head of a loop, a cut stays only where an index stands. */
#ifndef HP_MERGES_H
#define HP_MERGES_H

#include "frontend/shape/vocabulary.h"

/* Before a blur. With `merge`, it first takes away the cuts at which no index stands. NULL unless
 * the dimensions ask for `segments`. */
hp_action *hp_tidy_segments(hp_shapes *s, bool merge);

#endif
