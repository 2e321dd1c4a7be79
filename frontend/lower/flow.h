/* Where values may go, as a graph over a module's instructions: the inclusion constraints of
 * Foster, Fähndrich and Aiken, "Flow-Insensitive Points-to Analysis with Term and Set Constraints",
 * in a field-based form. There is a node for each variable, member and result, and for each value
 * of a temporary. One more stands for the memory that is reached by pointers and not by a member's
 * name.
 *
 * What is computed on this graph only steers the lowering: no proof rests on its being complete. */
#ifndef HP_FLOW_H
#define HP_FLOW_H

#include "frontend/lower/ir.h"

typedef struct hp_flow_node hp_flow_node;

/* `to` gets the value of `operands[0]`, or what `instruction` computes from both operands. */
typedef struct {
    hp_instruction *instruction;
    hp_flow_node *to;
    hp_flow_node *operands[2];
} hp_flow_edge;

typedef HP_VECTOR(hp_flow_edge *) hp_flow_edges;

struct hp_flow_node {
    unsigned index;
    hp_flow_edges in, out;
    hp_value constant;   /* if it is one */
    bool arbitrary;      /* it also gets numbers that no edge shows */
    bool tested;         /* it is compared with a constant for equality */
    bool measures;       /* it is an offset or a number of bytes */
    unsigned stride;     /* it is a pointer that is moved by a varying multiple of this; or 0 */
    bool opened, closed; /* as a descriptor */
    /* What it stands for, if it is one of these. */
    bool is_memory;
    const hp_slot *variable;
    hp_member *member;
    hp_global *global;
    hp_function *result;
};

typedef struct {
    const hp_instruction *instruction;
    hp_flow_node *pointer;
} hp_flow_call;

typedef HP_VECTOR(hp_flow_node *) hp_flow_nodes;

typedef struct {
    hp_arena *arena;
    hp_flow_nodes nodes;
    HP_VECTOR(hp_flow_call) indirect_calls;
    HP_VECTOR(hp_flow_edge) comparisons; /* of numbers; they lead to no node */
} hp_flow;

hp_flow hp_flow_of(hp_arena *arena, const hp_module *module);

/* Adds to `marked`, which is indexed by node, all that its nodes lead to along the edges that
 * `passes` accepts; with `backwards`, all that lead to them. */
void hp_spread(const hp_flow *flow, bool *marked, bool backwards,
               bool (*passes)(const hp_flow_edge *));

#endif
