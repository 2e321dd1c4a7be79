#include "frontend/translate/thresholds.h"

static bool tests_constant(const hp_instruction *i) {
    return i->opcode == HP_IR_ASSUME && !i->a.pointer && hp_is_known(i->a) != hp_is_known(i->b);
}

static void add(hp_arena *arena, hp_thresholds *all, hp_wide threshold) {
    for (unsigned k = 0; k < all->count; k++)
        if (all->items[k] == threshold)
            return;
    if (all->count < HP_MOST_THRESHOLDS)
        HP_PUSH(arena, *all, threshold);
}

/* A counter stops at the constant that it is tested against, or one beyond it. In an inner loop it
 * is one less. */
static void add_test(hp_arena *arena, hp_thresholds *all, const hp_instruction *i) {
    hp_wide limit = hp_span_of(hp_is_known(i->b) ? i->b.number : i->a.number).low;
    bool beyond = i->relation == (hp_is_known(i->b) ? HP_LE : HP_GE);
    add(arena, all, limit + beyond);
    add(arena, all, limit + beyond - 1);
}

static void add_callee(hp_arena *arena, hp_thresholds *all, const hp_function *callee) {
    bool *loaded = HP_NEW_ARRAY(arena, bool, callee->slots.count);
    for (unsigned k = 0; k < callee->code.count; k++) {
        const hp_instruction *i = callee->code.items[k];
        hp_value tested = hp_is_known(i->a) ? i->b : i->a;
        if (i->opcode == HP_IR_LOAD && i->target.kind == HP_SLOT_VALUE)
            loaded[i->target.slot] = true;
        else if (tests_constant(i) && tested.kind == HP_SLOT_VALUE && loaded[tested.slot])
            add_test(arena, all, i);
    }
}

hp_thresholds hp_thresholds_of(hp_arena *arena, const hp_function *function, bool with_callees) {
    hp_thresholds all = {0};
    hp_functions callees = {0};
    for (unsigned k = 0; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        if (tests_constant(i))
            add_test(arena, &all, i);
        bool wanted = with_callees && i->callee;
        for (unsigned n = 0; wanted && n < callees.count; n++)
            wanted = callees.items[n] != i->callee;
        if (wanted)
            HP_PUSH(arena, callees, i->callee);
    }
    for (unsigned n = 0; n < callees.count; n++)
        add_callee(arena, &all, callees.items[n]);
    return all;
}
