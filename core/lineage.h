/* What becomes of each individual, as a graph over the nodes of a finished fixpoint. A property
 * of the future, such as that an individual will be used, is a walk backwards in it.
 *
 * Each edge is run once more on each structure, with the nodes numbered. Where the result was
 * folded, blurred and joined, its meet with the stored structure tells which node became which. */
#ifndef HP_LINEAGE_H
#define HP_LINEAGE_H

#include "core/fixpoint.h"

/* A structure at a location. Its node i is the vertex `first + i`. */
typedef struct {
    const hp_structure *structure;
    const hp_summary *summary;
    unsigned location;
    const hp_edge *arrival; /* that made it; NULL if it is a stored one */
    unsigned first;
} hp_snapshot;

typedef HP_VECTOR(unsigned) hp_vertices;

typedef enum { HP_FORWARDS, HP_BACKWARDS } hp_direction;

typedef struct {
    hp_vertices next[2]; /* by direction */
    bool born;           /* the edge that leads here made it */
} hp_vertex;

typedef struct {
    bool complete;
    HP_VECTOR(hp_snapshot) snapshots;
    HP_VECTOR(hp_vertex) vertices;
} hp_lineage;

/* The fixpoint is complete and has no algebra, and its structures leave `column` blank. In those
 * that `observer` is shown, it holds the vertex that each node comes from, unless the node is new.
 * The result lives in `arena`, and its structures in their store. */
hp_lineage hp_trace_lineage(const hp_fixpoint *fixpoint, unsigned column, hp_observer observer,
                            hp_budget *budget, hp_arena *arena);

/* A set of vertices, as bits. */
typedef uint64_t *hp_vertex_set;

hp_vertex_set hp_no_vertices(const hp_lineage *lineage, hp_arena *arena);

static inline bool hp_has_vertex(const uint64_t *set, unsigned vertex) {
    return set[vertex / HP_WORD_BITS] & hp_bit(vertex);
}

static inline void hp_add_vertex(hp_vertex_set set, unsigned vertex) {
    set[vertex / HP_WORD_BITS] |= hp_bit(vertex);
}

/* The vertices that paths lead to from `seeds`, these included. No path enters `barrier`, which
 * may be NULL. */
hp_vertex_set hp_relatives(const hp_lineage *lineage, hp_vertices seeds, hp_direction direction,
                           const uint64_t *barrier, hp_budget *budget, hp_arena *arena);

#endif
