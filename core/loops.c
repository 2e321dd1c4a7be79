#include "core/loops.h"

typedef HP_VECTOR(unsigned) numbers;

/* Locations are known here by their place in reverse postorder. */
typedef struct {
    hp_location *location;
    numbers sources; /* of the edges that lead here */
    unsigned loop;   /* the head of the innermost loop found so far to hold it, or 0 */
} vertex;

typedef struct {
    hp_arena *arena;
    vertex *vertices;
    unsigned last, next_order;
} graph;

/* Marks what leads back to `head` without leaving the loop around it. */
static void mark_body(graph *g, unsigned head) {
    unsigned outer = g->vertices[head].loop;
    numbers stack = {0};
    g->vertices[head].loop = head;
    HP_PUSH(g->arena, stack, head);
    while (stack.count) {
        const numbers *sources = &g->vertices[stack.items[--stack.count]].sources;
        for (unsigned i = 0; i < sources->count; i++) {
            vertex *source = &g->vertices[sources->items[i]];
            if (sources->items[i] > head && source->loop == outer) {
                source->loop = head;
                HP_PUSH(g->arena, stack, sources->items[i]);
            }
        }
    }
}

static void place_body(graph *g, unsigned head) {
    for (unsigned at = head + 1; at <= g->last; at++) {
        vertex *v = &g->vertices[at];
        if (!v->location || v->loop != head)
            continue;
        if (v->location->loop_head) {
            mark_body(g, at);
            place_body(g, at);
        }
        v->location->order = g->next_order++;
    }
}

void hp_order_by_loops(hp_procedure *procedure, hp_arena *arena) {
    hp_location *locations = procedure->locations;
    graph g = {arena, HP_NEW_ARRAY(arena, vertex, procedure->location_count + 1),
               procedure->location_count, 1};
    for (unsigned i = 0; i < procedure->location_count; i++)
        g.vertices[locations[i].order].location = &locations[i];
    for (unsigned i = 0; i < procedure->edges.count; i++) {
        const hp_edge *edge = &procedure->edges.items[i];
        HP_PUSH(arena, g.vertices[locations[edge->to].order].sources, locations[edge->from].order);
    }
    place_body(&g, 0);
}
