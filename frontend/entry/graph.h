/* Questions about the paths through one function. */
#ifndef HP_GRAPH_H
#define HP_GRAPH_H

#include "frontend/lower/simplify.h"

typedef struct {
    hp_arena *arena;
    const hp_function *function;
    const hp_instructions *successors;
    const unsigned *entries; /* how many edges lead to each location */
} hp_graph;

hp_graph hp_graph_of(hp_arena *arena, const hp_function *function);

/* Whether some path between the two locations does without the edge `avoided`. */
bool hp_leads_to(const hp_graph *graph, unsigned from, unsigned to, const hp_instruction *avoided);

/* Whether every path to `later` takes `edge`. */
static inline bool hp_dominates(const hp_graph *graph, const hp_instruction *edge,
                                const hp_instruction *later) {
    return edge == later || !hp_leads_to(graph, HP_ENTRY_LOCATION, later->from, edge);
}

#endif
