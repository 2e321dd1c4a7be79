#include "frontend/lower/measures.h"

enum { MOST_COPIES = 3 };

static bool computes(const hp_flow_edge *edge, hp_operator first, hp_operator last) {
    const hp_instruction *i = edge->instruction;
    return i && i->opcode == HP_IR_COMPUTE && i->op >= first && i->op <= last;
}

/* A hash that picks a bucket is of no interest, though the number of buckets is. */
static bool keeps_order(const hp_flow_edge *edge) {
    return !computes(edge, HP_REMAINDER, HP_REMAINDER) && !computes(edge, HP_BIT_AND, HP_BIT_XOR);
}

static bool *find_counters(const hp_flow *flow) {
    bool *counts = HP_NEW_ARRAY(flow->arena, bool, flow->nodes.count);
    for (unsigned n = 0; n < flow->nodes.count; n++) {
        hp_flow_edges in = flow->nodes.items[n]->in;
        for (unsigned k = 0; k < in.count; k++)
            counts[n] |= computes(in.items[k], HP_ADD, HP_SUBTRACT) &&
                         hp_is_known(in.items[k]->instruction->b);
    }
    hp_spread(flow, counts, false, keeps_order);
    return counts;
}

static void mark_limits(const hp_flow *flow, bool *marked) {
    for (unsigned n = 0; n < flow->nodes.count; n++) {
        hp_flow_edges in = flow->nodes.items[n]->in;
        for (unsigned k = 0; marked[n] && k < in.count; k++) {
            const hp_flow_edge *edge = in.items[k];
            if (computes(edge, HP_REMAINDER, HP_REMAINDER) ||
                computes(edge, HP_BIT_AND, HP_BIT_AND))
                marked[edge->operands[1]->index] = true;
        }
    }
}

/* From a subscript back to the member that its pointer was loaded from, through a few copies. */
static void trace_stride(const hp_flow_node *node, unsigned stride, unsigned depth) {
    if (node->member)
        node->member->stride = stride;
    for (unsigned k = 0; k < node->in.count && depth && !node->member; k++)
        if (node->in.items[k]->instruction)
            trace_stride(node->in.items[k]->operands[0], stride, depth - 1);
}

void hp_find_measures(const hp_flow *flow) {
    const bool *counts = find_counters(flow);
    bool *marked = HP_NEW_ARRAY(flow->arena, bool, flow->nodes.count);
    for (unsigned n = 0; n < flow->nodes.count; n++)
        marked[n] = flow->nodes.items[n]->measures;
    hp_spread(flow, marked, true, keeps_order);
    mark_limits(flow, marked);
    for (unsigned k = 0; k < flow->comparisons.count; k++) {
        unsigned x = flow->comparisons.items[k].operands[0]->index;
        unsigned y = flow->comparisons.items[k].operands[1]->index;
        if (counts[x] || counts[y] || marked[x] || marked[y])
            marked[x] = marked[y] = true;
    }
    hp_spread(flow, marked, true, keeps_order);
    for (unsigned n = 0; n < flow->nodes.count; n++) {
        const hp_flow_node *node = flow->nodes.items[n];
        if (node->member) {
            node->member->measures = marked[n];
            node->member->counts = marked[n] && counts[n];
        }
        if (node->global)
            node->global->varies = marked[n] || counts[n];
        if (node->stride)
            trace_stride(node, node->stride, MOST_COPIES);
    }
}
