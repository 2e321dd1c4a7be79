#include "frontend/c/subject.h"

#include <string.h>

#include "frontend/entry/invariant.h"
#include "frontend/lower/lower.h"

static const size_t DEFAULT_MEMORY = (size_t)512 << 20;

static void add_named(hp_subject *p, const char *name, bool exported_only) {
    for (unsigned i = 0; i < p->module.functions.count; i++) {
        const hp_function *function = p->module.functions.items[i];
        if (function->written && (function->exported || !exported_only) &&
            strcmp(function->name, name) == 0)
            HP_PUSH(p->module.arena, p->entries, function);
    }
}

/* A client can call what is exported, and what it may be given the address of. */
static void add_callable(hp_subject *p) {
    for (unsigned i = 0; i < p->module.functions.count; i++) {
        const hp_function *function = p->module.functions.items[i];
        if (function->written && (function->exported || function->hidden_call))
            HP_PUSH(p->module.arena, p->entries, function);
    }
}

static const char *find_entries(hp_subject *p, const hp_c_request *request) {
    p->kind = HP_PROGRAM_START;
    for (unsigned i = 0; i < request->entry_count; i++) {
        unsigned before = p->entries.count;
        add_named(p, request->entries[i], false);
        if (p->entries.count == before)
            return hp_format(p->module.arena, "there is no function '%s' to start at",
                             request->entries[i]);
    }
    if (!p->entries.count)
        add_named(p, "main", true);
    if (!p->entries.count) {
        p->kind = HP_ANY_CALLER;
        add_callable(p);
    }
    return NULL;
}

/* Only the functions of a main file are judged when nothing reaches them. */
static void pass_over_judged(hp_subject *p, const hp_c_request *request) {
    for (unsigned f = 0; f < p->module.functions.count; f++) {
        hp_function *function = p->module.functions.items[f];
        CXTranslationUnit unit = clang_Cursor_getTranslationUnit(function->cursor);
        for (unsigned i = 0; i < request->unit_count; i++)
            if (request->judged_elsewhere[i] && request->units[i] == unit)
                function->in_main_file = false;
    }
}

const char *hp_load_subject(hp_subject *p, const hp_c_request *request, hp_arena *arena) {
    *p = (hp_subject){
        .module = {.arena = arena, .declared = request->declared, .rules = request->rules},
        .job = {.arena = arena,
                .checks = request->checks,
                .pictures = request->pictures,
                .runs = request->runs,
                .defects_only = request->defects_only,
                .malloc_never_fails = request->malloc_never_fails,
                .deadline = request->seconds > 0 ? hp_now() + request->seconds : 0,
                .memory = request->memory ? request->memory : DEFAULT_MEMORY}};
    const char *problem = hp_lower(&p->module, request->units, request->unit_count);
    p->own_count = p->module.functions.count;
    p->survey = hp_survey_of(&p->module);
    if (request->judged_elsewhere)
        pass_over_judged(p, request);
    return problem ? problem : find_entries(p, request);
}

/* A constructor may have changed any global before `main` starts. */
hp_entry hp_entry_for(hp_subject *p, const hp_function *function, hp_entry_kind kind) {
    kind = p->module.constructor ? HP_ANY_CALLER : kind;
    return hp_entry_of(&p->module, p->survey, function, kind);
}

hp_task hp_task_for(hp_subject *p, const hp_function *function, hp_entry_kind kind) {
    return hp_task_of(&p->job, hp_entry_for(p, function, kind));
}

hp_entry hp_client_entry(hp_subject *p, const hp_function *client, const hp_exports *exports) {
    hp_entry entry = hp_entry_for(p, client, HP_ANY_CLIENT);
    entry.exports = exports;
    return entry;
}

const hp_exports *hp_subject_exports(hp_subject *p) {
    hp_exports exports = hp_exports_of(&p->module, p->survey, p->entries);
    return hp_copy(p->module.arena, &exports, sizeof exports);
}

bool hp_invariant_task(hp_subject *p, const hp_exports *exports, hp_task *task) {
    const hp_function *invariant = hp_write_invariant(&p->module, exports);
    if (invariant)
        *task = hp_task_of(&p->job, hp_client_entry(p, invariant, exports));
    return invariant != NULL;
}
