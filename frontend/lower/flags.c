#include "frontend/lower/flags.h"

enum {
    MOST_BITS = 16,
    MOST_FREE_BITS = 3, /* each doubles the kinds of objects that a proof keeps apart */
};

static uint64_t bits_of_number(hp_number n) {
    if (hp_is_single(n))
        return (uint64_t)n.low;
    return n.low < 0 || n.high <= 0 ? UINT64_MAX : UINT64_MAX >> __builtin_clzll((uint64_t)n.high);
}

/* The bits that may be set in what `edge` gives, from those of each node. */
static uint64_t bits_along(const hp_flow_edge *edge, const uint64_t *bits) {
    const hp_instruction *i = edge->instruction;
    uint64_t x = bits[edge->operands[0]->index];
    if (i && i->opcode == HP_IR_EXPOSE)
        return UINT64_MAX;
    if (!i || i->opcode != HP_IR_COMPUTE || !edge->operands[1])
        return x;
    uint64_t y = bits[edge->operands[1]->index];
    bool by_constant = hp_is_known(i->b) && y < HP_INT64.bits;
    switch (i->op) {
    case HP_BIT_AND:
        return x & y;
    case HP_BIT_OR:
    case HP_BIT_XOR:
        return x | y;
    case HP_SHIFT_LEFT:
        return by_constant ? x << y : UINT64_MAX;
    case HP_SHIFT_RIGHT:
        return by_constant ? x >> y : UINT64_MAX;
    default:
        return UINT64_MAX;
    }
}

/* The same for the bits that can be set apart from the others. A constant's come all together. */
static uint64_t free_bits_along(const hp_flow_edge *edge, const uint64_t *loose,
                                const uint64_t *all) {
    const hp_instruction *i = edge->instruction;
    if (!i || i->opcode != HP_IR_COMPUTE || !edge->operands[1])
        return bits_along(edge, loose);
    uint64_t x = all[edge->operands[0]->index];
    uint64_t y = all[edge->operands[1]->index];
    uint64_t found = loose[edge->operands[0]->index] | loose[edge->operands[1]->index];
    if (i->op == HP_BIT_OR || i->op == HP_BIT_XOR)
        found |= __builtin_popcountll(x) < __builtin_popcountll(y) ? x : y;
    else if (i->op != HP_BIT_AND)
        found = UINT64_MAX;
    return found & bits_along(edge, all);
}

/* Given `all` of them, it finds the free ones. */
static uint64_t *possible_bits(const hp_flow *flow, const uint64_t *all) {
    uint64_t *bits = HP_NEW_ARRAY(flow->arena, uint64_t, flow->nodes.count);
    hp_flow_nodes pending = {0};
    for (unsigned n = 0; n < flow->nodes.count; n++) {
        hp_flow_node *node = flow->nodes.items[n];
        if (node->arbitrary)
            bits[n] = UINT64_MAX;
        else if (node->constant.kind == HP_CONSTANT_VALUE && !(all && hp_is_known(node->constant)))
            bits[n] = bits_of_number(node->constant.number);
        HP_PUSH(flow->arena, pending, node);
    }
    while (pending.count) {
        hp_flow_edges edges = pending.items[--pending.count]->out;
        for (unsigned k = 0; k < edges.count; k++) {
            hp_flow_node *to = edges.items[k]->to;
            uint64_t more =
                all ? free_bits_along(edges.items[k], bits, all) : bits_along(edges.items[k], bits);
            more &= ~bits[to->index];
            bits[to->index] |= more;
            if (more)
                HP_PUSH(flow->arena, pending, to);
        }
    }
    return bits;
}

static bool any_edge(const hp_flow_edge *edge) {
    (void)edge;
    return true;
}

/* A sum with an exact 0 is exact if it has one value, and other arithmetic never is. */
static void make_exact(hp_module *module, hp_function *function, hp_instruction *store) {
    hp_instruction sum = {.opcode = HP_IR_COMPUTE,
                          .from = store->from,
                          .to = function->location_count++,
                          .target = hp_add_slot(module, function, NULL, false),
                          .a = hp_number_value(hp_exact(store->type, 0)),
                          .b = store->b,
                          .op = HP_DISPLACE,
                          .type = store->type,
                          .cursor = store->cursor};
    store->from = sum.to;
    store->b = sum.target;
    hp_add_instruction(module, function, sum);
}

void hp_keep_flags(hp_module *module, const hp_flow *flow) {
    const uint64_t *bits = possible_bits(flow, NULL);
    const uint64_t *loose = possible_bits(flow, bits);
    bool *tested = HP_NEW_ARRAY(flow->arena, bool, flow->nodes.count);
    for (unsigned n = 0; n < flow->nodes.count; n++)
        tested[n] = flow->nodes.items[n]->tested;
    hp_spread(flow, tested, true, any_edge);
    bool *is_flag = HP_NEW_ARRAY(flow->arena, bool, module->members.count);
    for (unsigned n = 0; n < flow->nodes.count; n++) {
        hp_member *member = flow->nodes.items[n]->member;
        if (member && member->varies && tested[n] && bits[n] &&
            __builtin_popcountll(bits[n]) <= MOST_BITS &&
            __builtin_popcountll(loose[n]) <= MOST_FREE_BITS) {
            is_flag[member->index] = true;
            member->varies = false;
        }
    }
    for (unsigned f = 0; f < module->functions.count; f++) {
        hp_function *function = module->functions.items[f];
        for (unsigned k = 0; k < function->code.count; k++) {
            hp_instruction *i = function->code.items[k];
            if (i->opcode == HP_IR_STORE && is_flag[i->member->index] &&
                i->b.kind == HP_SLOT_VALUE && !i->b.pointer)
                make_exact(module, function, i);
        }
    }
}
