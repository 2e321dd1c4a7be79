#include "frontend/entry/initialiser.h"

enum { MOST_DEPTH = 3 }; /* of the calls that are followed */

typedef struct {
    hp_arena *arena;
    bool globals;
    HP_VECTOR(const hp_instruction *) stores;
    bool reads; /* a pointer that was there before */
} reading;

static bool is_inside(const reading *r, const bool *slots, hp_value pointer) {
    if (pointer.kind == HP_GLOBAL_ADDRESS)
        return r->globals && !pointer.global->constant && pointer.global->defined;
    return pointer.kind == HP_SLOT_VALUE && slots[pointer.slot];
}

static bool was_stored(const reading *r, const hp_instruction *load) {
    for (unsigned k = 0; k < r->stores.count; k++) {
        const hp_instruction *store = r->stores.items[k];
        if (store->a.global == load->a.global &&
            (store->opcode != HP_IR_STORE || store->member == load->member))
            return true;
    }
    return false;
}

/* `slots` marks those that point into the object. */
static void read_code(reading *r, const hp_function *function, bool *slots, unsigned depth);

static void read_call(reading *r, const hp_instruction *call, const bool *slots, unsigned depth) {
    bool *passed = HP_NEW_ARRAY(r->arena, bool, call->callee->slots.count);
    bool matters = r->globals;
    for (unsigned k = 0; k < call->values.count && k < call->callee->parameters.count; k++)
        if (is_inside(r, slots, call->values.items[k]))
            matters = passed[call->callee->parameters.items[k].slot] = true;
    if (matters && depth < MOST_DEPTH)
        read_code(r, call->callee, passed, depth + 1);
}

static void read_code(reading *r, const hp_function *function, bool *slots, unsigned depth) {
    for (unsigned k = 0; k < function->code.count && !r->reads; k++) {
        const hp_instruction *i = function->code.items[k];
        if (i->callee)
            read_call(r, i, slots, depth);
        if (!is_inside(r, slots, i->a))
            continue;
        if ((i->opcode == HP_IR_COPY || i->opcode == HP_IR_OFFSET) &&
            i->target.kind == HP_SLOT_VALUE)
            slots[i->target.slot] = true;
        else if (i->opcode == HP_IR_LOAD && i->target.pointer)
            r->reads = !was_stored(r, i);
        else if ((i->opcode == HP_IR_STORE && i->b.pointer) || i->opcode == HP_IR_MOVE ||
                 (i->opcode == HP_IR_FILL && i->contents == HP_ZERO_BYTES))
            HP_PUSH(r->arena, r->stores, i);
    }
}

bool hp_initialises(const hp_function *function, int parameter) {
    reading r = {.arena = hp_arena_new(), .globals = parameter == HP_GLOBALS};
    bool *slots = HP_NEW_ARRAY(r.arena, bool, function->slots.count);
    if (!r.globals)
        slots[function->parameters.items[parameter].slot] = true;
    read_code(&r, function, slots, 0);
    bool initialises = r.stores.count && !r.reads;
    hp_arena_delete(r.arena);
    return initialises;
}
