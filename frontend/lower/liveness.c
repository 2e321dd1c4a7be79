#include "frontend/lower/liveness.h"

#include <string.h>

#include "core/logic.h"
#include "frontend/lower/simplify.h"

/* A set of slots for each location of a function. */
typedef struct {
    const hp_function *function;
    bool for_proof; /* a number counts only if it can reach a test, an address or a kept value */
    size_t words;
    uint64_t *sets;
} liveness;

static uint64_t *set_at(const liveness *l, unsigned location) {
    return l->sets + (location * l->words);
}

static bool has(const uint64_t *set, unsigned slot) {
    return set[slot / HP_WORD_BITS] & hp_bit(slot);
}

static void include(uint64_t *set, hp_value v) {
    if (v.kind == HP_SLOT_VALUE)
        set[v.slot / HP_WORD_BITS] |= hp_bit(v.slot);
}

static void exclude(uint64_t *set, hp_value v) {
    if (v.kind == HP_SLOT_VALUE)
        set[v.slot / HP_WORD_BITS] &= ~hp_bit(v.slot);
}

static bool reads_value(const liveness *l, const hp_instruction *i, unsigned index) {
    hp_value v = i->values.items[index];
    if (i->opcode == HP_IR_END_SCOPE)
        return l->function->slots.items[v.slot].object_size >= 0;
    if (i->opcode == HP_IR_CALL && l->for_proof && !v.pointer && i->callee->needs_parameter)
        return i->callee->needs_parameter[index];
    return i->opcode != HP_IR_PARAMETERS;
}

/* Turns the slots that are live after `i` into those that are live before it. */
static void step_back(const liveness *l, const hp_instruction *i, uint64_t *live) {
    bool copies = i->opcode == HP_IR_COPY || i->op == HP_CONVERT;
    bool numeric = (i->opcode == HP_IR_COPY || i->opcode == HP_IR_COMPUTE) && !i->target.pointer;
    if ((l->for_proof || copies) && numeric && !has(live, i->target.slot))
        return;
    if (l->for_proof && i->opcode == HP_IR_KEEP)
        return;
    exclude(live, i->target);
    for (unsigned k = 0; k < i->values.count; k++) {
        if (reads_value(l, i, k))
            include(live, i->values.items[k]);
        else if (i->opcode != HP_IR_CALL)
            exclude(live, i->values.items[k]);
    }
    include(live, i->a);
    include(live, i->c);
    if (!l->for_proof || i->opcode != HP_IR_STORE || i->b.pointer || !i->member->varies ||
        i->member->measures)
        include(live, i->b);
}

static void add_from(hp_arena *arena, const hp_instructions *successors, unsigned at, bool *seen,
                     hp_instructions *order) {
    if (seen[at])
        return;
    seen[at] = true;
    for (unsigned k = 0; k < successors[at].count; k++) {
        add_from(arena, successors, successors[at].items[k]->to, seen, order);
        HP_PUSH(arena, *order, successors[at].items[k]);
    }
}

/* Each instruction comes after those that follow it, except around a loop. So few passes do. */
static hp_instructions backward_order(hp_arena *arena, const hp_function *function) {
    hp_instructions order = {0};
    add_from(arena, hp_successors(arena, function), HP_ENTRY_LOCATION,
             HP_NEW_ARRAY(arena, bool, function->location_count), &order);
    return order;
}

static liveness solve(hp_arena *arena, const hp_function *function, hp_instructions order,
                      bool for_proof) {
    liveness l = {function, for_proof, (function->slots.count / HP_WORD_BITS) + 1, NULL};
    l.sets = HP_NEW_ARRAY(arena, uint64_t, l.words *(function->location_count + 1));
    uint64_t *live = set_at(&l, function->location_count);
    for (bool changed = true; changed;) {
        changed = false;
        for (unsigned k = 0; k < order.count; k++) {
            const hp_instruction *i = order.items[k];
            memcpy(live, set_at(&l, i->to), l.words * sizeof *live);
            step_back(&l, i, live);
            for (size_t word = 0; word < l.words; word++) {
                changed |= (live[word] & ~set_at(&l, i->from)[word]) != 0;
                set_at(&l, i->from)[word] |= live[word];
            }
        }
    }
    return l;
}

static bool dies(const liveness *l, const hp_instruction *i, unsigned slot) {
    if (has(set_at(l, i->to), slot))
        return false;
    for (unsigned k = 0; k < i->values.count; k++)
        if (i->values.items[k].slot == slot &&
            (i->opcode == HP_IR_PARAMETERS || i->opcode == HP_IR_END_SCOPE))
            return i->opcode == HP_IR_PARAMETERS;
    return has(set_at(l, i->from), slot) ||
           (i->target.kind == HP_SLOT_VALUE && i->target.slot == slot);
}

/* The locations from which the function may return. */
static bool *find_returning(hp_arena *arena, const hp_function *function, hp_instructions order) {
    bool *returning = HP_NEW_ARRAY(arena, bool, function->location_count);
    returning[HP_EXIT_LOCATION] = true;
    for (bool changed = true; changed;) {
        changed = false;
        for (unsigned k = 0; k < order.count; k++) {
            const hp_instruction *i = order.items[k];
            if (!returning[i->from] && returning[i->to] && (!i->callee || i->callee->returns))
                changed = returning[i->from] = true;
        }
    }
    return returning;
}

/* The slots in one word that may die on `i`: most are live on both sides of it, or on neither. */
static uint64_t candidates(const liveness *l, const hp_instruction *i, size_t word) {
    uint64_t found = set_at(l, i->from)[word];
    if (i->target.kind == HP_SLOT_VALUE && i->target.slot / HP_WORD_BITS == word)
        found |= hp_bit(i->target.slot);
    for (unsigned k = 0; i->opcode == HP_IR_PARAMETERS && k < i->values.count; k++)
        if (i->values.items[k].slot / HP_WORD_BITS == word)
            found |= hp_bit(i->values.items[k].slot);
    return found & ~set_at(l, i->to)[word];
}

/* The list of `i` that `slot` belongs in, or NULL. */
static hp_indices *list_for(const liveness *exact, const liveness *proof, hp_instruction *i,
                            unsigned slot, bool returning) {
    const hp_slot *s = &exact->function->slots.items[slot];
    if (s->object_size >= 0)
        return NULL;
    /* On the way to `exit`, a variable holds its block to the end. */
    if (s->pointer && s->name)
        return returning && dies(exact, i, slot) ? &i->unused : NULL;
    if (dies(exact, i, slot))
        return &i->dead;
    return !s->pointer && dies(proof, i, slot) ? &i->irrelevant : NULL;
}

static void annotate(hp_arena *arena, hp_arena *scratch, hp_function *function) {
    hp_instructions order = backward_order(scratch, function);
    liveness exact = solve(scratch, function, order, false);
    liveness proof = solve(scratch, function, order, true);
    const bool *returning = find_returning(scratch, function, order);
    for (unsigned k = 0; k < function->code.count; k++) {
        hp_instruction *i = function->code.items[k];
        for (size_t word = 0; word < exact.words; word++) {
            uint64_t left = candidates(&exact, i, word) | candidates(&proof, i, word);
            for (; left; left &= left - 1) {
                unsigned slot = (unsigned)(word * HP_WORD_BITS) + (unsigned)__builtin_ctzll(left);
                hp_indices *list = list_for(&exact, &proof, i, slot, returning[i->to]);
                if (list)
                    HP_PUSH(arena, *list, slot);
            }
        }
    }
    bool *needs = HP_NEW_ARRAY(arena, bool, function->parameters.count);
    for (unsigned k = 0; k < function->parameters.count; k++)
        needs[k] =
            has(set_at(&proof, function->code.items[0]->to), function->parameters.items[k].slot);
    function->needs_parameter = needs;
    function->returns = returning[HP_ENTRY_LOCATION];
}

/* Callees come first, except around a recursion. */
static void order_from(hp_module *module, unsigned index, bool *seen, hp_indices *order) {
    if (seen[index])
        return;
    seen[index] = true;
    const hp_function *function = module->functions.items[index];
    for (unsigned k = 0; k < function->code.count; k++)
        if (function->code.items[k]->callee)
            order_from(module, function->code.items[k]->callee->index, seen, order);
    HP_PUSH(module->arena, *order, index);
}

void hp_find_dead_slots(hp_module *module) {
    hp_indices order = {0};
    bool *seen = HP_NEW_ARRAY(module->arena, bool, module->functions.count);
    for (unsigned i = 0; i < module->functions.count; i++) {
        module->functions.items[i]->returns = true;
        order_from(module, i, seen, &order);
    }
    for (unsigned i = 0; i < order.count; i++) {
        hp_function *function = module->functions.items[order.items[i]];
        hp_arena *scratch = hp_arena_new();
        annotate(module->arena, scratch, function);
        hp_arena_delete(scratch);
    }
}
