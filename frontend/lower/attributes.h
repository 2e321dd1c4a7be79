/* What the attributes of a function say about its calls. libclang has no cursors for most of them,
 * so they are read from the declaration as Clang prints it. */
#ifndef HP_ATTRIBUTES_H
#define HP_ATTRIBUTES_H

#include "frontend/lower/call.h"

/* A set of arguments: bit n is argument n, counted from 0. */
typedef uint64_t hp_positions;

static inline bool hp_has_position(hp_positions set, unsigned n) {
    return n < 64 && (set >> n & 1);
}

typedef struct {
    bool never_returns, returns_twice, returns_nonnull;
    bool reads_nothing, writes_nothing; /* `const`; `const` or `pure` */
    bool like_malloc;
    bool gives_ownership;
    bool prints;       /* it has a format of printf */
    hp_positions size; /* the factors of the size of the block that it gives */
    hp_positions nonnull, takes, holds;
} hp_attributes;

hp_attributes hp_attributes_of(hp_arena *arena, const hp_call *call);

#endif
