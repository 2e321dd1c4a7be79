#include "frontend/entry/graph.h"

hp_graph hp_graph_of(hp_arena *arena, const hp_function *function) {
    unsigned *entries = HP_NEW_ARRAY(arena, unsigned, function->location_count);
    for (unsigned k = 0; k < function->code.count; k++)
        entries[function->code.items[k]->to]++;
    return (hp_graph){arena, function, hp_successors(arena, function), entries};
}

bool hp_leads_to(const hp_graph *graph, unsigned from, unsigned to, const hp_instruction *avoided) {
    bool *reached = HP_NEW_ARRAY(graph->arena, bool, graph->function->location_count);
    hp_indices pending = {0};
    HP_PUSH(graph->arena, pending, from);
    while (pending.count && !reached[to]) {
        unsigned at = pending.items[--pending.count];
        if (reached[at])
            continue;
        reached[at] = true;
        for (unsigned i = 0; i < graph->successors[at].count; i++)
            if (graph->successors[at].items[i] != avoided)
                HP_PUSH(graph->arena, pending, graph->successors[at].items[i]->to);
    }
    return reached[to];
}
