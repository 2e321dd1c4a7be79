#include "frontend/c/coverage.h"

#include "frontend/lower/simplify.h"

typedef struct {
    hp_arena *arena;
    const hp_entry *entry;
    bool *called;
    bool *running; /* their callers have been followed */
    bool escapes;  /* something without a model may run */
    bool unseen;   /* that, or a function without a body, which may call any address it finds */
} walk;

static bool may_call_anything(const hp_instruction *i) {
    return i->opcode == HP_IR_UNSUPPORTED || (i->opcode == HP_IR_SUPPOSE && i->writes);
}

static void note_escape(walk *w, const hp_instruction *i) {
    w->escapes |= may_call_anything(i);
    w->unseen |= may_call_anything(i) || i->calls_back;
}

static void mark_called(walk *w, const hp_function *function) {
    if (w->called[function->index])
        return;
    w->called[function->index] = true;
    for (unsigned k = 0; k < function->code.count; k++) {
        note_escape(w, function->code.items[k]);
        if (function->code.items[k]->callee)
            mark_called(w, function->code.items[k]->callee);
    }
}

static void mark_after(walk *w, const hp_instruction *stop);

static void mark_callers(walk *w, const hp_function *function) {
    if (w->running[function->index])
        return;
    w->running[function->index] = true;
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
        if (reached[i->from] || i == stop)
            note_escape(w, i);
        if (reached[i->from] && i->callee)
            mark_called(w, i->callee);
    }
    mark_callers(w, function);
}

static walk begin(const hp_entry *entry) {
    hp_arena *arena = hp_arena_new();
    unsigned count = entry->module->functions.count;
    return (walk){arena, entry, HP_NEW_ARRAY(arena, bool, count), HP_NEW_ARRAY(arena, bool, count),
                  false, false};
}

static void finish(walk *w, bool *marks) {
    for (unsigned i = 0; i < w->entry->module->functions.count; i++)
        if (w->entry->module->functions.items[i]->written)
            marks[i] |= w->called[i] || w->running[i];
    hp_arena_delete(w->arena);
}

void hp_mark_uncovered(const hp_entry *entry, const hp_proof *proof, bool *uncovered) {
    const hp_module *module = entry->module;
    walk w = begin(entry);
    w.escapes = w.unseen = module->constructor != NULL;
    if (!proof->complete)
        mark_called(&w, entry->start);
    for (unsigned i = 0; proof->complete && i < proof->suspicions.count; i++) {
        hp_suspicion s = proof->suspicions.items[i];
        if (hp_alarm_kind(s.code) < HP_CHECK_COUNT)
            continue;
        mark_after(&w, s.at);
        if (s.at->callee)
            mark_called(&w, s.at->callee);
    }
    for (unsigned i = 0; i < proof->assumptions.count; i++)
        note_escape(&w, proof->assumptions.items[i].at);
    /* In a library, each of these is an entry of its own. */
    for (unsigned i = 0; w.unseen && (entry->kind != HP_ANY_CALLER || module->constructor) &&
                         i < module->functions.count;
         i++) {
        const hp_function *function = module->functions.items[i];
        if (function != entry->function &&
            (function->hidden_call ||
             (w.escapes && function->exported && entry->kind == HP_PROGRAM_START)))
            mark_called(&w, function);
    }
    finish(&w, uncovered);
}

void hp_mark_affected(const hp_entry *entry, const hp_instruction *at, bool *affected) {
    walk w = begin(entry);
    mark_after(&w, at);
    finish(&w, affected);
}
