/* How many individuals each node stands for. Unlike any other column, this one holds a total: a
 * merge adds it up, and a split divides it. With terms, that relates a counter to the length of a
 * list, as in McCloskey, "Practical Shape Analysis".
 *
 * Each function does nothing unless the structure has an algebra with such a column. */
#ifndef HP_CENSUS_H
#define HP_CENSUS_H

#include "core/facts.h"

/* No memory holds more, so a sum of counts fits in 64 bits. */
#define HP_MOST_INDIVIDUALS (INT64_C(1) << 48)

static inline bool hp_takes_census(const hp_structure *s) {
    return s->algebra && s->algebra->count_column != HP_NO_COLUMN;
}

/* Makes the counts agree with `present` and `sm`, and returns false if they cannot. A node that
 * was removed is taken to have been empty. */
bool hp_take_census(hp_structure *s);

/* `twin` has just been split off `node`. */
void hp_divide_count(hp_structure *s, unsigned node, unsigned twin);

/* Before `hp_structure_map`: gives all the nodes of one image their sum. */
void hp_add_counts(hp_structure *s, const uint16_t *map);

/* Some of the node's individuals may have been taken away. */
void hp_forget_count(hp_structure *s, unsigned node);

#endif
