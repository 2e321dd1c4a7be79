/* Which part of an aggregate each value of a braced list is for, with designators and left-out
 * braces (C11 6.7.9). libclang shows a list as it was written, so that is worked out here. */
#ifndef HP_DESIGNATOR_H
#define HP_DESIGNATOR_H

#include "frontend/lower/lvalue.h"

typedef struct {
    hp_lvalue part;
    unsigned depth; /* how many aggregates enclose the part */
    CXCursor value;
    const struct hp_variant *variants; /* the members of unions on the way to the part */
} hp_assignment;

typedef HP_VECTOR(hp_assignment) hp_assignments;

static inline bool hp_is_aggregate(hp_type type) {
    return type.kind == HP_RECORD_TYPE || type.kind == HP_ARRAY_TYPE;
}

/* Whether `value` is for the whole of an aggregate, rather than for its first scalar. */
bool hp_is_for_whole(hp_type type, CXCursor value);

/* The parts of `target` that get values, in the order of their addresses, which is the order in
 * which Clang evaluates them. A value that is overridden is left out. Returns the null cursor, or
 * a value that cannot be placed. `owner` is the declaration that the list is written in. */
CXCursor hp_assign_parts(hp_builder *b, CXCursor owner, hp_lvalue target, hp_cursors values,
                         hp_assignments *found);

#endif
