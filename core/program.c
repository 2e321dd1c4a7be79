#include "core/program.h"

hp_procedure *hp_add_procedure(hp_program *program, const char *name) {
    hp_procedure *procedure = HP_NEW(program->vocab->arena, hp_procedure);
    procedure->name = name;
    procedure->index = program->procedures.count;
    HP_PUSH(program->vocab->arena, program->procedures, procedure);
    return procedure;
}

static unsigned larger(unsigned a, unsigned b) {
    return a > b ? a : b;
}

/* A depth-first walk. An edge to a location that is still on the path closes a loop. */
static void order_locations(hp_arena *arena, hp_procedure *procedure) {
    hp_location *locations = procedure->locations;
    unsigned *path = HP_NEW_ARRAY(arena, unsigned, procedure->location_count);
    unsigned *tried = HP_NEW_ARRAY(arena, unsigned, procedure->location_count);
    bool *seen = HP_NEW_ARRAY(arena, bool, procedure->location_count);
    unsigned depth = 0;
    unsigned next_order = procedure->location_count;
    path[depth++] = procedure->entry;
    seen[procedure->entry] = true;
    while (depth) {
        unsigned at = path[depth - 1];
        if (tried[at] == locations[at].edges.count) {
            locations[at].order = next_order--;
            depth--;
            continue;
        }
        /* Later edges first: a loop's body, which comes first, is then ordered before its exit. */
        const hp_edge *edge = locations[at].edges.items[locations[at].edges.count - ++tried[at]];
        hp_location *target = &locations[edge->to];
        target->stored |= seen[edge->to] || edge->callee;
        target->loop_head |= seen[edge->to] && !target->order;
        if (!seen[edge->to]) {
            seen[edge->to] = true;
            path[depth++] = edge->to;
        }
    }
}

void hp_finish_procedure(hp_program *program, hp_procedure *procedure) {
    hp_arena *arena = program->vocab->arena;
    unsigned last = larger(procedure->entry, procedure->exit);
    for (unsigned i = 0; i < procedure->edges.count; i++)
        last = larger(last, larger(procedure->edges.items[i].from, procedure->edges.items[i].to));
    procedure->location_count = last + 1;
    procedure->locations = HP_NEW_ARRAY(arena, hp_location, last + 1);
    for (unsigned i = 0; i < procedure->edges.count; i++) {
        const hp_edge *edge = &procedure->edges.items[i];
        HP_PUSH(arena, procedure->locations[edge->from].edges, edge);
    }
    order_locations(arena, procedure);
    procedure->locations[procedure->exit].stored = true;
}
