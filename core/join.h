/* Which blurred structures at a location become one, and how. */
#ifndef HP_JOIN_H
#define HP_JOIN_H

#include "core/blur.h"

typedef enum {
    HP_JOIN_RELATIONAL, /* equal structures */
    HP_JOIN_PARTIAL,    /* those with the same global name and the same names of nodes */
    HP_JOIN_LANDMARKS,  /* the same global name and landmarks; other nodes may become empty */
} hp_join_kind;

/* Equal for structures that are to be joined. Without landmarks, HP_JOIN_LANDMARKS keeps a single
 * structure for each global name. */
uint64_t hp_join_key(hp_join_kind kind, const hp_blurred *b);

/* Whether `b`, which has the key of `into`, is to be joined with it. */
bool hp_joinable(hp_join_kind kind, const hp_blurred *into, const hp_blurred *b);

typedef struct {
    bool ranges, facts;       /* which are widened */
    hp_thresholds thresholds; /* for the facts */
} hp_widen;

/* Makes `into` stand for the heaps of `b` too, and returns whether it changed. A node that only
 * one of them has may be empty afterwards; the names are then made anew in `arena`.
 * Consumes the structure of `b`. With an algebra, both are settled. */
bool hp_join(hp_blurred *into, hp_blurred b, hp_widen widen, hp_arena *arena);

#endif
