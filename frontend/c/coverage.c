#include "frontend/c/coverage.h"

#include "frontend/lower/simplify.h"

typedef struct {
    hp_arena *arena;
    const hp_entry *entry;
    bool *uncovered;
    bool *returned; /* the functions whose callers have been followed */
    bool escapes;   /* something without a model may run */
} walk;

static void mark_called(walk *w, const hp_function *function) {
    if (w->uncovered[function->index])
        return;
    w->uncovered[function->index] = true;
    for (unsigned k = 0; k < function->code.count; k++) {
        w->escapes |= function->code.items[k]->opcode == HP_IR_UNSUPPORTED;
        if (function->code.items[k]->callee)
            mark_called(w, function->code.items[k]->callee);
    }
}

static void mark_after(walk *w, const hp_instruction *stop);

static void mark_callers(walk *w, const hp_function *function) {
    if (w->returned[function->index])
        return;
    w->returned[function->index] = true;
    for (unsigned f = 0; f < w->entry->footprint.functions.count; f++) {
        const hp_function *caller = w->entry->footprint.functions.items[f];
        for (unsigned k = 0; k < caller->code.count; k++)
            if (caller->code.items[k]->callee == function)
                mark_after(w, caller->code.items[k]);
    }
}

static void mark_after(walk *w, const hp_instruction *stop) {
    const hp_function *function = stop->function;
    bool *reached = HP_NEW_ARRAY(w->arena, bool, function->location_count);
    hp_mark_reachable(w->arena, hp_successors(w->arena, function), stop->to, reached);
    for (unsigned k = 0; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        w->escapes |= i->opcode == HP_IR_UNSUPPORTED && (reached[i->from] || i == stop);
        if (reached[i->from] && i->callee)
            mark_called(w, i->callee);
    }
    mark_callers(w, function);
}

void hp_mark_uncovered(hp_arena *arena, const hp_entry *entry, const hp_proof *proof,
                       bool *uncovered) {
    const hp_module *module = entry->module;
    walk w = {arena, entry, HP_NEW_ARRAY(arena, bool, module->functions.count),
              HP_NEW_ARRAY(arena, bool, module->functions.count), module->constructor != NULL};
    if (!proof->complete || entry->changeable)
        mark_called(&w, entry->function);
    for (unsigned i = 0; i < proof->suspicions.count; i++) {
        hp_suspicion s = proof->suspicions.items[i];
        if (hp_alarm_kind(s.code) < HP_CHECK_COUNT)
            continue;
        mark_after(&w, s.at);
        if (s.at->callee)
            mark_called(&w, s.at->callee);
    }
    for (unsigned i = 0; w.escapes && i < module->functions.count; i++) {
        const hp_function *function = module->functions.items[i];
        if (function != entry->function &&
            (function->hidden_call || (function->exported && entry->kind == HP_PROGRAM_START)))
            mark_called(&w, function);
    }
    for (unsigned i = 0; i < module->functions.count; i++)
        uncovered[i] |= w.uncovered[i];
}
