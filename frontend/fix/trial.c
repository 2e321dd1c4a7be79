#include "frontend/fix/trial.h"

#include <string.h>

#include "frontend/lower/cursor.h"
#include "frontend/trace/message.h"

/* In steps: about what it takes to parse a file, and to lower an instruction. */
enum { PER_PARSE = 100000, PER_INSTRUCTION = 20 };

typedef struct {
    const hp_trial *trial;
    hp_fixits fixits;
    hp_arena *arena;
    hp_overlay overlay;
    hp_subject subject;
    bool *remains; /* by the index of a suspicion before */
} attempt;

/* Beside a doubt about what is freed or closed, a new fault of that kind would go unnoticed. */
bool hp_is_conclusive(const hp_proof *proof) {
    for (unsigned i = 0; i < proof->suspicions.count; i++) {
        unsigned kind = hp_alarm_kind(proof->suspicions.items[i].code);
        if (kind >= HP_CHECK_COUNT || kind == HP_USE_AFTER_FREE || kind == HP_DOUBLE_FREE ||
            kind == HP_INVALID_FREE || kind == HP_USE_AFTER_CLOSE)
            return false;
    }
    return proof->complete;
}

/* NULL unless the unit has read that file. */
static const char *text_in(CXTranslationUnit unit, const char *name, size_t *size) {
    CXFile file = clang_getFile(unit, name);
    CXFile found = NULL;
    if (file)
        clang_getFileLocation(clang_getLocationForOffset(unit, file, 0), &found, NULL, NULL, NULL);
    return found ? clang_getFileContents(unit, found, size) : NULL;
}

/* Adds the unit's edited files to the overlay, and returns whether it has any. */
static bool patch_unit(attempt *a, CXTranslationUnit unit) {
    bool edited = false;
    for (unsigned i = 0; i < a->fixits.count; i++) {
        hp_file_text file = {.name = a->fixits.items[i].place.file};
        file.text = text_in(unit, file.name, &file.size);
        edited |= file.text != NULL;
        if (file.text && !hp_text_of(a->overlay, file.name) && hp_patch(a->arena, &file, a->fixits))
            HP_PUSH(a->arena, a->overlay, file);
    }
    return edited;
}

/* False if a unit does not compile. Each of `units` is then the old one, a new one, or NULL. */
static bool parse_again(attempt *a, CXTranslationUnit *units) {
    const hp_c_request *request = a->trial->request;
    bool *edited = HP_NEW_ARRAY(a->arena, bool, request->unit_count);
    for (unsigned i = 0; i < request->unit_count; i++)
        edited[i] = patch_unit(a, request->units[i]);
    for (unsigned i = 0; i < request->unit_count; i++) {
        if (edited[i] && !hp_spend(a->trial->budget, PER_PARSE))
            return false;
        units[i] = edited[i] ? request->parser.parse(request->parser.context, i, a->overlay)
                             : request->units[i];
        if (!units[i])
            return false;
    }
    return true;
}

static bool is_same(const attempt *a, hp_suspicion old, hp_suspicion now) {
    if (old.code != now.code || strcmp(old.at->function->name, now.at->function->name) != 0)
        return false;
    hp_place expected = hp_moved(hp_place_of_instruction(a->arena, old.at), a->fixits);
    hp_place place = hp_place_of_instruction(a->arena, now.at);
    return expected.line == place.line && expected.column == place.column;
}

static bool has_nothing_new(attempt *a, const hp_proof *proof, bool record) {
    hp_suspicions before = a->trial->before;
    for (unsigned i = 0; i < proof->suspicions.count; i++) {
        bool known = false;
        for (unsigned k = 0; k < before.count; k++) {
            bool same = is_same(a, before.items[k], proof->suspicions.items[i]);
            a->remains[k] |= same && record;
            known |= same;
        }
        if (!known)
            return false;
    }
    return true;
}

static bool passes(attempt *a, hp_task task) {
    hp_budget *budget = a->trial->budget;
    bool blind = a->trial->blind;
    hp_precision last = blind ? HP_COARSE : HP_SEPARATE;
    for (hp_precision precision = blind ? HP_COARSE : HP_SCOPED;
         precision <= last && !budget->spent; precision++) {
        uint64_t before = task.job->steps;
        hp_proof proof = hp_prove(&task, precision, hp_steps_left(budget) / 3);
        hp_spend(budget, task.job->steps - before);
        if (hp_is_conclusive(&proof) && !(blind && proof.assumptions.count) &&
            has_nothing_new(a, &proof, false))
            return has_nothing_new(a, &proof, true);
    }
    return false;
}

static const hp_function *counterpart(const attempt *a, const hp_function *old) {
    hp_place place = hp_moved(hp_place_of_name(a->arena, old->cursor), a->fixits);
    for (unsigned i = 0; i < a->subject.module.functions.count; i++) {
        const hp_function *f = a->subject.module.functions.items[i];
        if (f->written && strcmp(f->name, old->name) == 0 &&
            hp_place_of_name(a->arena, f->cursor).line == place.line)
            return f;
    }
    return NULL;
}

static bool analyse(attempt *a, const CXTranslationUnit *units) {
    hp_c_request request = *a->trial->request;
    hp_runs runs = a->trial->runs;
    hp_subject *p = &a->subject;
    request.units = units;
    if (hp_load_subject(p, &request, a->arena))
        return false;
    p->job.checks |= HP_ALL_CHECKS & ~(1U << HP_OUT_OF_BOUNDS);
    p->job.pictures = false;
    p->job.deadline = a->trial->subject->job.deadline;
    for (unsigned i = 0; i < p->module.functions.count; i++)
        hp_spend(a->trial->budget,
                 (uint64_t)PER_INSTRUCTION * p->module.functions.items[i]->code.count);
    if (runs.kind == HP_ANY_CALLER) {
        const hp_function *function = counterpart(a, runs.function);
        return function && passes(a, hp_task_for(p, function, HP_ANY_CALLER));
    }
    if (runs.kind == HP_ANY_CLIENT) {
        hp_task task;
        return hp_invariant_task(p, hp_subject_exports(p), &task) && passes(a, task);
    }
    for (unsigned i = 0; i < p->entries.count; i++)
        if (!passes(a, hp_task_for(p, p->entries.items[i], runs.kind)))
            return false;
    return true;
}

bool hp_try_fix(const hp_trial *trial, hp_fixits fixits, hp_arena *arena, hp_suspicions *left) {
    const hp_c_request *request = trial->request;
    attempt a = {.trial = trial, .fixits = fixits, .arena = hp_arena_new()};
    a.remains = HP_NEW_ARRAY(a.arena, bool, trial->before.count);
    CXTranslationUnit *units = HP_NEW_ARRAY(a.arena, CXTranslationUnit, request->unit_count);
    bool passed = parse_again(&a, units) && analyse(&a, units);
    for (unsigned i = 0; passed && i < trial->before.count; i++)
        if (a.remains[i])
            HP_PUSH(arena, *left, trial->before.items[i]);
    for (unsigned i = 0; i < request->unit_count; i++)
        if (units[i] != request->units[i])
            clang_disposeTranslationUnit(units[i]);
    hp_arena_delete(a.arena);
    return passed;
}
