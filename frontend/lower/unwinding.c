#include "frontend/lower/unwinding.h"

typedef struct {
    hp_module *module;
    hp_member *member;
    hp_value flag; /* the address of a pointer, which is null until the program ends */
    int64_t size;
    bool *exits; /* by function */
} unwinder;

static void find_exits(unwinder *w) {
    for (bool grown = true; grown;) {
        grown = false;
        for (unsigned f = 0; f < w->module->functions.count; f++) {
            const hp_function *function = w->module->functions.items[f];
            for (unsigned k = 0; k < function->code.count && !w->exits[f]; k++) {
                const hp_instruction *i = function->code.items[k];
                w->exits[f] = i->opcode == HP_IR_EXIT || (i->callee && w->exits[i->callee->index]);
                grown |= w->exits[f];
            }
        }
    }
}

static unsigned add(unwinder *w, hp_function *function, const hp_instruction *cause,
                    hp_instruction i) {
    i.cursor = cause->cursor;
    i.quiet = true;
    return hp_add_instruction(w->module, function, i)->to;
}

/* Returns where it starts. */
static unsigned add_way_out(unwinder *w, hp_function *function, const hp_instruction *cause) {
    hp_instruction end = {
        .opcode = HP_IR_END_SCOPE, .from = function->location_count++, .to = HP_EXIT_LOCATION};
    for (unsigned n = 0; n < function->slots.count; n++)
        HP_PUSH(w->module->arena, end.values,
                (hp_value){HP_SLOT_VALUE, function->slots.items[n].pointer, n, NULL, {0}});
    add(w, function, cause, end);
    return end.from;
}

static void replace_exit(unwinder *w, hp_function *function, hp_instruction *exit) {
    exit->opcode = HP_IR_STORE;
    exit->a = exit->b = w->flag;
    exit->size = w->size;
    exit->member = w->member;
    exit->to = add_way_out(w, function, exit);
}

static void test_after(unwinder *w, hp_function *function, hp_instruction *result, hp_value seen) {
    unsigned onward = result->to;
    result->to = function->location_count++;
    unsigned loaded = add(w, function, result,
                          (hp_instruction){.opcode = HP_IR_LOAD,
                                           .from = result->to,
                                           .to = function->location_count++,
                                           .target = seen,
                                           .a = w->flag,
                                           .size = w->size,
                                           .member = w->member});
    hp_instruction test = {.opcode = HP_IR_ASSUME,
                           .from = loaded,
                           .to = onward,
                           .a = seen,
                           .relation = HP_EQ,
                           .b = hp_pointer_value(hp_exact(HP_INT64, 0)),
                           .type = HP_INT64};
    add(w, function, result, test);
    test.relation = HP_NE;
    test.holds = true;
    test.to = add_way_out(w, function, result);
    add(w, function, result, test);
}

static void unwind(unwinder *w, hp_function *function) {
    hp_value seen = hp_add_slot(w->module, function, NULL, true);
    unsigned count = function->code.count;
    bool *after_exit = HP_NEW_ARRAY(w->module->arena, bool, function->location_count);
    for (unsigned k = 0; k < count; k++) {
        const hp_instruction *i = function->code.items[k];
        after_exit[i->to] |= i->callee && w->exits[i->callee->index];
    }
    for (unsigned k = 0; k < count; k++) {
        hp_instruction *i = function->code.items[k];
        if (i->opcode == HP_IR_EXIT)
            replace_exit(w, function, i);
        else if (i->opcode == HP_IR_RESULT && after_exit[i->from])
            test_after(w, function, i, seen);
    }
}

static hp_global *add_flag(hp_module *module, CXCursor cursor) {
    CXTargetInfo target =
        clang_getTranslationUnitTargetInfo(clang_Cursor_getTranslationUnit(cursor));
    hp_global flag = {.name = "<ending>",
                      .cursor = cursor,
                      .index = module->globals.count,
                      .size = clang_TargetInfo_getPointerWidth(target) / 8,
                      .defined = true,
                      .touched = true};
    clang_TargetInfo_dispose(target);
    HP_PUSH(module->arena, module->globals, hp_copy(module->arena, &flag, sizeof flag));
    return module->globals.items[flag.index];
}

void hp_unwind_exits(hp_symbols *symbols) {
    hp_module *module = symbols->module;
    if (!module->functions.count)
        return;
    const hp_global *flag = add_flag(module, module->functions.items[0]->cursor);
    unwinder w = {module, symbols->unnamed, hp_address_of_global(flag), flag->size,
                  HP_NEW_ARRAY(module->arena, bool, module->functions.count)};
    find_exits(&w);
    for (unsigned f = 0; f < module->functions.count; f++)
        if (w.exits[f])
            unwind(&w, module->functions.items[f]);
}
