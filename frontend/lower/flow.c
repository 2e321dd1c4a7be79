#include "frontend/lower/flow.h"

/* What a slot holds at this point of its function's code. */
typedef struct {
    hp_flow_node *value;
    hp_flow_node *home; /* the contents of the variable that it points into, if that is evident */
    bool read;
} slot_state;

typedef struct {
    hp_flow flow;
    const hp_module *module;
    hp_flow_node *memory;
    hp_flow_node **members, **globals, **results;
    slot_state **slots; /* by function */
    bool *escaped;      /* by the index of a variable's node, which are made first */
    const hp_function *function;
} builder;

static hp_flow_node *add_node(builder *g) {
    hp_flow_node *node = HP_NEW(g->flow.arena, hp_flow_node);
    node->index = g->flow.nodes.count;
    HP_PUSH(g->flow.arena, g->flow.nodes, node);
    return node;
}

static void add_edge(builder *g, hp_instruction *i, hp_flow_node *to, hp_flow_node *x,
                     hp_flow_node *y) {
    if (!to || !x)
        return;
    hp_flow_edge *edge = HP_NEW(g->flow.arena, hp_flow_edge);
    *edge = (hp_flow_edge){i, to, {x, y}};
    HP_PUSH(g->flow.arena, to->in, edge);
    HP_PUSH(g->flow.arena, x->out, edge);
    if (y)
        HP_PUSH(g->flow.arena, y->out, edge);
}

static void merge(builder *g, hp_flow_node *x, hp_flow_node *y) {
    add_edge(g, NULL, x, y, NULL);
    add_edge(g, NULL, y, x, NULL);
}

static slot_state *state_of(const builder *g, hp_value slot) {
    return &g->slots[g->function->index][slot.slot];
}

static hp_flow_node *home_of(const builder *g, hp_value pointer) {
    if (pointer.kind == HP_GLOBAL_ADDRESS)
        return g->globals[pointer.global->index];
    return pointer.kind == HP_SLOT_VALUE ? state_of(g, pointer)->home : NULL;
}

/* The node of an operand. A variable whose address goes on from here is part of the memory. */
static hp_flow_node *use(builder *g, hp_value value) {
    hp_flow_node *home = home_of(g, value);
    if (home && !g->escaped[home->index]) {
        g->escaped[home->index] = true;
        merge(g, home, g->memory);
    }
    if (value.kind == HP_SLOT_VALUE) {
        state_of(g, value)->read = true;
        return state_of(g, value)->value;
    }
    if (value.kind != HP_CONSTANT_VALUE)
        return NULL;
    hp_flow_node *node = add_node(g);
    node->constant = value;
    return node;
}

/* A temporary is used for many values, in the order of the code. It is set twice without being
 * read only where two ways lead to one value. */
static hp_flow_node *define(builder *g, hp_value target) {
    if (target.kind != HP_SLOT_VALUE)
        return NULL;
    slot_state *state = state_of(g, target);
    if (!g->function->slots.items[target.slot].name) {
        if (state->read)
            state->value = add_node(g);
        state->read = false;
        state->home = NULL;
    }
    return state->value;
}

/* The same for a pointer that is only accessed through, or moved. */
static hp_flow_node *use_as_base(builder *g, hp_value pointer) {
    if (pointer.kind == HP_SLOT_VALUE)
        state_of(g, pointer)->read = true;
    return home_of(g, pointer);
}

static hp_flow_node *place_of(builder *g, const hp_instruction *i) {
    hp_flow_node *home = use_as_base(g, i->a);
    if (i->member && i->member->name)
        return g->members[i->member->index];
    return home ? home : g->memory;
}

static void add_call(builder *g, hp_instruction *i) {
    const hp_function *callee = i->callee;
    for (unsigned k = 0; k < i->values.count && k < callee->parameters.count; k++)
        add_edge(g, i, g->slots[callee->index][callee->parameters.items[k].slot].value,
                 use(g, i->values.items[k]), NULL);
}

static void mark_measure(hp_flow_node *node, hp_value value) {
    if (node && !value.pointer)
        node->measures = true;
}

static void mark_handle(const hp_instruction *i, hp_flow_node *a, hp_flow_node *target) {
    if (target && !i->target.pointer)
        target->opened = true;
    if (a && !i->a.pointer && i->opcode != HP_IR_ALLOCATE)
        a->closed = true;
}

static void add_operation(builder *g, hp_instruction *i) {
    hp_flow_node *a = use(g, i->a);
    hp_flow_node *b = use(g, i->b);
    mark_measure(use(g, i->c), i->c);
    if (i->opcode >= HP_IR_READ && i->opcode <= HP_IR_ALLOCATE) {
        mark_measure(a, i->a);
        mark_measure(b, i->b);
    }
    if (i->opcode == HP_IR_ASSUME && a && b && !i->a.pointer)
        HP_PUSH(g->flow.arena, g->flow.comparisons, (hp_flow_edge){i, NULL, {a, b}});
    for (unsigned k = 0; k < i->values.count; k++)
        use(g, i->values.items[k]);
    hp_flow_node *target = define(g, i->target);
    if (i->handle || i->opcode == HP_IR_SHARE_HANDLE)
        mark_handle(i, a, target);
    if (i->opcode == HP_IR_COPY || i->opcode == HP_IR_COMPUTE || i->opcode == HP_IR_EXPOSE)
        add_edge(g, i, target, a, b);
    else if (i->opcode == HP_IR_RETURN)
        add_edge(g, i, g->results[g->function->index], a, NULL);
    else if (i->opcode == HP_IR_CALLABLE && a)
        HP_PUSH(g->flow.arena, g->flow.indirect_calls, (hp_flow_call){i, a});
    else if (i->opcode == HP_IR_ASSUME && a)
        a->tested |= hp_is_known(i->b) && (i->relation == HP_EQ || i->relation == HP_NE);
    else if (target)
        target->arbitrary = true;
}

static void add_instruction(builder *g, hp_instruction *i, const hp_function **called) {
    hp_flow_node *source = NULL;
    switch (i->opcode) {
    case HP_IR_LOAD:
        source = place_of(g, i);
        add_edge(g, i, define(g, i->target), source, NULL);
        break;
    case HP_IR_STORE:
        source = use(g, i->b);
        add_edge(g, i, place_of(g, i), source, NULL);
        break;
    case HP_IR_FILL:
        use_as_base(g, i->a);
        mark_measure(use(g, i->b), i->b);
        break;
    case HP_IR_OFFSET:
        if (i->a.kind == HP_SLOT_VALUE && !hp_is_known(i->b) && i->size > 0 &&
            i->size <= UINT16_MAX)
            state_of(g, i->a)->value->stride = (unsigned)i->size;
        source = use_as_base(g, i->a);
        mark_measure(use(g, i->b), i->b);
        define(g, i->target);
        state_of(g, i->target)->home = source;
        break;
    case HP_IR_CALL:
        add_call(g, i);
        *called = i->callee;
        break;
    case HP_IR_RESULT:
        add_edge(g, i, define(g, i->target), *called ? g->results[(*called)->index] : NULL, NULL);
        break;
    case HP_IR_PARAMETERS:
    case HP_IR_END_SCOPE:
        break;
    default:
        add_operation(g, i);
    }
}

static hp_flow_node **add_nodes(builder *g, unsigned count) {
    hp_flow_node **nodes = HP_NEW_ARRAY(g->flow.arena, hp_flow_node *, count);
    for (unsigned i = 0; i < count; i++)
        nodes[i] = add_node(g);
    return nodes;
}

static void add_members(builder *g) {
    g->members = add_nodes(g, g->module->members.count);
    for (unsigned i = 0; i < g->module->members.count; i++) {
        hp_member *member = g->members[i]->member = g->module->members.items[i];
        if (member->overlaid)
            merge(g, g->members[i], g->members[member->overlaid->index]);
        if (member->addressed)
            merge(g, g->members[i], g->memory);
    }
}

static void add_slots(builder *g, hp_function *function) {
    g->results[function->index]->result = function;
    slot_state *states = HP_NEW_ARRAY(g->flow.arena, slot_state, function->slots.count);
    for (unsigned k = 0; k < function->slots.count; k++) {
        states[k].value = add_node(g);
        if (function->slots.items[k].object_size >= 0)
            states[k].home = add_node(g);
        else if (!clang_Cursor_isNull(function->slots.items[k].declaration))
            states[k].value->variable = &function->slots.items[k];
    }
    g->slots[function->index] = states;
}

hp_flow hp_flow_of(hp_arena *arena, const hp_module *module) {
    builder g = {.flow = {.arena = arena}, .module = module};
    g.memory = add_node(&g);
    g.memory->is_memory = true;
    add_members(&g);
    g.globals = add_nodes(&g, module->globals.count);
    for (unsigned i = 0; i < module->globals.count; i++)
        g.globals[i]->global = module->globals.items[i];
    g.results = add_nodes(&g, module->functions.count);
    g.slots = HP_NEW_ARRAY(arena, slot_state *, module->functions.count);
    for (unsigned i = 0; i < module->functions.count; i++)
        add_slots(&g, module->functions.items[i]);
    g.escaped = HP_NEW_ARRAY(arena, bool, g.flow.nodes.count);
    for (unsigned i = 0; i < module->functions.count; i++) {
        const hp_function *called = NULL;
        g.function = module->functions.items[i];
        for (unsigned k = 0; k < g.function->code.count; k++)
            add_instruction(&g, g.function->code.items[k], &called);
    }
    return g.flow;
}

void hp_spread(const hp_flow *flow, bool *marked, bool backwards,
               bool (*passes)(const hp_flow_edge *)) {
    hp_flow_nodes pending = {0};
    for (unsigned i = 0; i < flow->nodes.count; i++)
        if (marked[i])
            HP_PUSH(flow->arena, pending, flow->nodes.items[i]);
    while (pending.count) {
        const hp_flow_node *node = pending.items[--pending.count];
        hp_flow_edges edges = backwards ? node->in : node->out;
        for (unsigned i = 0; i < edges.count * 2; i++) {
            const hp_flow_edge *edge = edges.items[i / 2];
            hp_flow_node *next = backwards ? edge->operands[i % 2] : edge->to;
            if (next && !marked[next->index] && passes(edge)) {
                marked[next->index] = true;
                HP_PUSH(flow->arena, pending, next);
            }
        }
    }
}
