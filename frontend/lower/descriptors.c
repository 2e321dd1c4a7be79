#include "frontend/lower/descriptors.h"

enum { LEAST_BITS = 32 };

static bool keeps_number(const hp_flow_edge *edge) {
    const hp_instruction *i = edge->instruction;
    if (!i)
        return true;
    if (i->opcode == HP_IR_COMPUTE)
        return i->op == HP_CONVERT && i->type.bits >= LEAST_BITS;
    if (i->opcode == HP_IR_LOAD || i->opcode == HP_IR_STORE)
        return !i->target.pointer && !i->b.pointer && i->type.bits >= LEAST_BITS;
    return i->opcode != HP_IR_EXPOSE && !i->target.pointer;
}

/* All memory without a name is one node, which would lead to every array of integers. */
static bool spreads(const hp_flow_edge *edge) {
    return keeps_number(edge) && !edge->to->is_memory && !edge->operands[0]->is_memory;
}

static void mark_slot(hp_module *module, const hp_function *function, hp_value value) {
    if (value.kind != HP_SLOT_VALUE || value.pointer)
        return;
    hp_function *owner = module->functions.items[function->index];
    hp_slot *slot = &owner->slots.items[value.slot];
    if (!slot->pointer)
        slot->pointer_index = owner->pointer_count++;
    slot->pointer = true;
}

static bool is_through_variable(const hp_instruction *i) {
    return i->a.kind == HP_SLOT_VALUE && i->function->slots.items[i->a.slot].name &&
           i->function->slots.items[i->a.slot].object_size < 0;
}

/* In that memory, only what a variable points to is followed, as for a parameter that gets one. */
static bool is_followed(const hp_flow_edge *edge) {
    return (!edge->to->is_memory && !edge->operands[0]->is_memory) ||
           is_through_variable(edge->instruction);
}

static void mark_edge(hp_module *module, const hp_flow_edge *edge) {
    hp_instruction *i = edge->instruction;
    if (!i || !keeps_number(edge) || !is_followed(edge))
        return;
    i->descriptor = true;
    mark_slot(module, i->function, i->target);
    mark_slot(module, i->function, i->opcode == HP_IR_STORE ? i->b : i->a);
    for (unsigned k = 0; i->callee && k < i->values.count && k < i->callee->parameters.count; k++) {
        if (edge->to->variable != &i->callee->slots.items[i->callee->parameters.items[k].slot])
            continue;
        mark_slot(module, i->function, i->values.items[k]);
        mark_slot(module, i->callee, i->callee->parameters.items[k]);
    }
}

/* Every access through that variable must take it for one. */
static void mark_alike(hp_module *module, const hp_instruction *access) {
    for (unsigned k = 0; k < access->function->code.count; k++) {
        hp_instruction *i = access->function->code.items[k];
        hp_value number = i->opcode == HP_IR_LOAD ? i->target : i->b;
        if ((i->opcode == HP_IR_LOAD || i->opcode == HP_IR_STORE) && i->a.kind == HP_SLOT_VALUE &&
            i->a.slot == access->a.slot && i->offset == access->offset && i->size == access->size &&
            number.kind != HP_NO_VALUE && !number.pointer) {
            i->descriptor = true;
            mark_slot(module, i->function, number);
        }
    }
}

static void mark_function(hp_module *module, const hp_function *function) {
    for (unsigned k = 0; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        if (i->handle || i->opcode == HP_IR_SHARE_HANDLE) {
            mark_slot(module, function, i->target);
            mark_slot(module, function, i->a);
        } else if (i->descriptor && i->member && !i->member->name && is_through_variable(i)) {
            mark_alike(module, i);
        }
    }
    for (unsigned k = 0; k < function->code.count; k++) {
        hp_instruction *i = function->code.items[k];
        if (i->opcode == HP_IR_USE_DESCRIPTOR && i->writes &&
            !hp_may_be_descriptor(function, i->a)) {
            i->opcode = HP_IR_SKIP;
            i->a = (hp_value){0};
        }
    }
}

static bool is_computed(const hp_flow_node *node) {
    for (unsigned k = 0; k < node->in.count; k++)
        if (!keeps_number(node->in.items[k]))
            return true;
    return node->constant.kind == HP_CONSTANT_VALUE;
}

void hp_find_descriptors(hp_module *module, const hp_flow *flow) {
    bool *marked = HP_NEW_ARRAY(flow->arena, bool, flow->nodes.count);
    for (unsigned n = 0; n < flow->nodes.count; n++) {
        marked[n] = flow->nodes.items[n]->closed;
        module->closes_numbers |= marked[n] && is_computed(flow->nodes.items[n]);
    }
    hp_spread(flow, marked, true, spreads);
    for (unsigned n = 0; n < flow->nodes.count; n++)
        marked[n] |= flow->nodes.items[n]->opened;
    hp_spread(flow, marked, false, spreads);
    for (unsigned n = 0; n < flow->nodes.count; n++) {
        const hp_flow_node *node = flow->nodes.items[n];
        for (unsigned k = 0; marked[n] && k < node->in.count + node->out.count; k++)
            mark_edge(module,
                      k < node->in.count ? node->in.items[k] : node->out.items[k - node->in.count]);
    }
    for (unsigned f = 0; f < module->functions.count; f++)
        mark_function(module, module->functions.items[f]);
}
