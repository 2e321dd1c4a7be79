#include "frontend/lower/ranges.h"

enum { LARGEST_INDEX = UINT16_MAX, DEEPEST = 16 };

typedef struct {
    hp_number values; /* blank until it is known */
    bool reduced;     /* some come from a remainder or a mask */
} estimate;

static estimate unknown(void) {
    return (estimate){hp_any(HP_INT64), false};
}

static estimate estimate_node(estimate *known, const hp_flow_node *node, unsigned depth);

static estimate estimate_edge(estimate *known, const hp_flow_edge *edge, unsigned depth) {
    const hp_instruction *i = edge->instruction;
    bool from_outside = i && i->callee && (i->callee->exported || i->callee->hidden_call);
    if (!i || from_outside || i->opcode == HP_IR_LOAD || i->opcode == HP_IR_EXPOSE)
        return unknown();
    estimate a = estimate_node(known, edge->operands[0], depth);
    if (i->opcode == HP_IR_STORE)
        a.values = hp_convert(a.values, i->type);
    if (i->opcode != HP_IR_COMPUTE)
        return a;
    estimate b = edge->operands[1] ? estimate_node(known, edge->operands[1], depth) : unknown();
    return (estimate){hp_compute(i->op, i->type, a.values, b.values),
                      a.reduced || i->op == HP_REMAINDER || i->op == HP_BIT_AND};
}

/* A node on a cycle meets its own first estimate, which is any number. */
static estimate estimate_node(estimate *known, const hp_flow_node *node, unsigned depth) {
    if (node->constant.kind && node->constant.number.kind != HP_BLANK)
        return (estimate){node->constant.number, false};
    if (known[node->index].values.kind != HP_BLANK)
        return known[node->index];
    if (node->arbitrary || !node->in.count || depth == DEEPEST)
        return unknown();
    known[node->index] = unknown();
    estimate all = {{0}, false};
    for (unsigned k = 0; k < node->in.count; k++) {
        estimate one = estimate_edge(known, node->in.items[k], depth + 1);
        one.values = hp_convert(one.values, HP_INT64);
        one.values = hp_range(HP_INT64, one.values.low, one.values.high);
        if (k == 0)
            all.values = one.values;
        hp_number_join(&all.values, one.values, false);
        all.reduced |= one.reduced;
    }
    return known[node->index] = all;
}

static bool copies(const hp_flow_edge *edge) {
    const hp_instruction *i = edge->instruction;
    return i && (i->opcode != HP_IR_COMPUTE || i->op == HP_CONVERT || i->op == HP_MULTIPLY);
}

void hp_find_ranges(const hp_flow *flow) {
    bool *indexes = HP_NEW_ARRAY(flow->arena, bool, flow->nodes.count);
    for (unsigned n = 0; n < flow->nodes.count; n++)
        indexes[n] = flow->nodes.items[n]->measures;
    hp_spread(flow, indexes, true, copies);
    estimate *known = HP_NEW_ARRAY(flow->arena, estimate, flow->nodes.count);
    for (unsigned n = 0; n < flow->nodes.count; n++) {
        const hp_flow_node *node = flow->nodes.items[n];
        if (!indexes[n] || !node->member || !node->member->name)
            continue;
        estimate e = estimate_node(known, node, 0);
        if (e.reduced && e.values.low >= 0 && e.values.high < LARGEST_INDEX)
            node->member->range = hp_range(HP_INT64, 0, e.values.high);
    }
}
