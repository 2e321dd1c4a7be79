#include "frontend/lower/lenders.h"

#include "core/table.h"

enum { MOST_STEPS = 5 }; /* a load, a sum, a store, and conversions between them */

static bool adds_constant(const hp_flow_edge *edge) {
    const hp_instruction *i = edge->instruction;
    return i && i->opcode == HP_IR_COMPUTE && (i->op == HP_ADD || i->op == HP_SUBTRACT) &&
           hp_is_known(i->b);
}

/* Whether `node` gets the value of `member`, moved by a constant, through temporaries alone. */
static bool is_moved(const hp_flow_node *node, const hp_flow_node *member, bool moved,
                     unsigned steps) {
    for (unsigned k = 0; steps && k < node->in.count; k++) {
        const hp_flow_edge *edge = node->in.items[k];
        const hp_flow_node *source = edge->operands[0];
        bool moves = moved || adds_constant(edge);
        if (source == member ? moves
                             : !source->member && !source->variable && !source->is_memory &&
                                   edge->instruction && edge->instruction->opcode != HP_IR_LOAD &&
                                   is_moved(source, member, moves, steps - 1))
            return true;
    }
    return false;
}

static bool may_lend(const hp_member *member, const hp_table *tallied) {
    unsigned probe = 0;
    return member && member->name && member->pointee != member->record &&
           hp_table_next(tallied, member->record, &probe);
}

static bool copies_pointer(const hp_flow_edge *edge) {
    const hp_instruction *i = edge->instruction;
    return i && (i->opcode != HP_IR_LOAD || i->target.pointer);
}

/* A value that several lenders lead to is put down to the first. */
static void follow_loans(const hp_flow *flow, const hp_flow_node *lender, bool *seen) {
    hp_flow_edges pending = {0};
    for (unsigned k = 0; k < lender->out.count; k++)
        HP_PUSH(flow->arena, pending, lender->out.items[k]);
    while (pending.count) {
        const hp_flow_edge *edge = pending.items[--pending.count];
        const hp_flow_node *node = edge->to;
        if (!copies_pointer(edge) || seen[node->index] || node->is_memory || node->global)
            continue;
        if (node->member && node->member->record != lender->member->record)
            node->member->lender = lender->member;
        seen[node->index] = !node->member;
        for (unsigned k = 0; !node->member && k < node->out.count; k++)
            HP_PUSH(flow->arena, pending, node->out.items[k]);
    }
}

void hp_find_lenders(const hp_flow *flow) {
    hp_table tallied = {0};
    for (unsigned n = 0; n < flow->nodes.count; n++) {
        const hp_flow_node *node = flow->nodes.items[n];
        if (!node->member)
            continue;
        node->member->tallies = node->member->counts && is_moved(node, node, false, MOST_STEPS);
        if (node->member->tallies)
            hp_table_add(&tallied, flow->arena, node->member->record, node->member);
    }
    bool *seen = HP_NEW_ARRAY(flow->arena, bool, flow->nodes.count);
    for (unsigned n = 0; n < flow->nodes.count; n++)
        if (may_lend(flow->nodes.items[n]->member, &tallied))
            follow_loans(flow, flow->nodes.items[n], seen);
}
