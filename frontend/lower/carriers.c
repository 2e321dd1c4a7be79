#include "frontend/lower/carriers.h"

static bool stays_a_word(const hp_flow_edge *edge) {
    const hp_instruction *i = edge->instruction;
    if (!i)
        return true;
    switch (i->opcode) {
    case HP_IR_COMPUTE:
        return i->type.bits == HP_INT64.bits &&
               (i->op == HP_CONVERT || i->op == HP_ADD || i->op == HP_SUBTRACT ||
                i->op == HP_BIT_AND || i->op == HP_BIT_OR || i->op == HP_BIT_XOR);
    case HP_IR_LOAD:
    case HP_IR_STORE:
        return !i->target.pointer && !i->b.pointer && i->type.bits == HP_INT64.bits;
    default:
        return i->opcode != HP_IR_EXPOSE && !i->target.pointer;
    }
}

static bool mark(hp_symbols *symbols, const hp_flow_node *node) {
    if (node->variable && hp_is_word(hp_type_of(node->variable->declaration)))
        hp_cursor_put(&symbols->carriers, symbols->module->arena, node->variable->declaration,
                      symbols);
    else if (node->member && node->member->name)
        node->member->carries = true;
    else if (node->global)
        node->global->carries = true;
    else if (node->result &&
             hp_is_word(hp_type_from(clang_getCursorResultType(node->result->cursor))))
        node->result->carries = true;
    else
        return false;
    return true;
}

bool hp_find_carriers(hp_symbols *symbols, const hp_flow *flow) {
    bool *from_pointer = HP_NEW_ARRAY(flow->arena, bool, flow->nodes.count);
    bool *to_pointer = HP_NEW_ARRAY(flow->arena, bool, flow->nodes.count);
    for (unsigned n = 0; n < flow->nodes.count; n++) {
        hp_flow_edges edges = flow->nodes.items[n]->in;
        for (unsigned k = 0; k < edges.count; k++) {
            const hp_instruction *i = edges.items[k]->instruction;
            from_pointer[n] |= i && i->opcode == HP_IR_EXPOSE;
            to_pointer[edges.items[k]->operands[0]->index] |=
                i && i->opcode == HP_IR_COPY && i->target.pointer && !i->a.pointer;
        }
    }
    hp_spread(flow, from_pointer, false, stays_a_word);
    hp_spread(flow, to_pointer, true, stays_a_word);
    bool found = false;
    for (unsigned n = 0; n < flow->nodes.count; n++)
        found |= from_pointer[n] && to_pointer[n] && mark(symbols, flow->nodes.items[n]);
    return found;
}
