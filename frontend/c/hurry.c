#include "frontend/c/hurry.h"

#include "frontend/entry/client.h"

/* In steps. Setting a search up takes about as long as SET_UP of them, and as PER_INSTRUCTION more
 * for each instruction that it can reach. */
enum {
    IN_ALL = 150000,
    FOR_PROGRAM = 100000,
    FOR_CLIENT = 30000,
    FOR_FIRST = 10000,
    FOR_OTHER = 1000,
    SET_UP = 1000,
    PER_INSTRUCTION = 10,
};

typedef struct {
    hp_job *job;
    hp_module *module;
    hp_survey *survey;
    hp_defects *defects;
} rush;

static bool has_time(const rush *r) {
    return r->job->steps < IN_ALL && (r->job->deadline == 0 || hp_now() < r->job->deadline);
}

static void search(rush *r, const hp_function *function, hp_entry_kind kind,
                   const hp_exports *exports, uint64_t steps) {
    if (!has_time(r))
        return;
    hp_task task = hp_task_of(r->job, hp_entry_of(r->module, r->survey, function, kind));
    task.entry.exports = exports;
    if (kind == HP_PROGRAM_START)
        task.layout = hp_with_elements(r->job->arena, &task.entry, task.layout);
    hp_find_witnesses(&task, &(hp_proof){0}, false, steps, r->defects);
    r->job->steps += SET_UP + (uint64_t)PER_INSTRUCTION * task.entry.footprint.size;
}

static void search_as_client(rush *r, hp_functions entries) {
    if (!has_time(r))
        return;
    hp_exports exports = hp_exports_of(r->module, r->survey, entries);
    const hp_function *client = hp_write_client(r->module, r->survey, &exports);
    if (client)
        search(r, client, HP_ANY_CLIENT, &exports, FOR_CLIENT);
}

static const hp_function *function_at(const hp_module *module, unsigned line) {
    for (unsigned f = 0; f < module->functions.count; f++) {
        const hp_function *function = module->functions.items[f];
        if (!function->written || !function->in_main_file)
            continue;
        CXSourceRange extent = clang_getCursorExtent(function->cursor);
        unsigned first = 0;
        unsigned last = 0;
        clang_getExpansionLocation(clang_getRangeStart(extent), NULL, &first, NULL, NULL);
        clang_getExpansionLocation(clang_getRangeEnd(extent), NULL, &last, NULL, NULL);
        if (first <= line && line <= last)
            return function;
    }
    return NULL;
}

static bool leads_to(const rush *r, const hp_function *caller, const hp_function *callee) {
    hp_functions all = hp_footprint_of(r->survey, caller)->functions;
    for (unsigned f = 0; f < all.count; f++)
        if (all.items[f] == callee)
            return true;
    return false;
}

/* Without a proof there is no telling which calls never happen, so a function that an entry may
 * call is not searched by itself. */
static void add_uncalled(rush *r, hp_functions entries, hp_functions *alone) {
    bool *called = HP_NEW_ARRAY(r->job->arena, bool, r->module->functions.count);
    for (unsigned i = 0; i < entries.count; i++) {
        hp_functions all = hp_footprint_of(r->survey, entries.items[i])->functions;
        for (unsigned f = 0; f < all.count; f++)
            called[all.items[f]->index] = true;
    }
    for (unsigned f = 0; f < r->module->functions.count; f++) {
        const hp_function *function = r->module->functions.items[f];
        if (function->written && function->in_main_file && !called[f])
            HP_PUSH(r->job->arena, *alone, function);
    }
}

/* Searches those of `alone` that lead to the line, and returns the others. */
static hp_functions search_around(rush *r, hp_functions alone, unsigned line) {
    const hp_function *wanted = function_at(r->module, line);
    hp_functions others = {0};
    unsigned searched = 0;
    for (unsigned i = 0; i < alone.count; i++) {
        if (wanted && leads_to(r, alone.items[i], wanted))
            search(r, alone.items[i], HP_ANY_CALLER, NULL, FOR_OTHER + (FOR_FIRST / ++searched));
        else
            HP_PUSH(r->job->arena, others, alone.items[i]);
    }
    return others;
}

void hp_hurry(hp_job *job, hp_module *module, hp_survey *survey, hp_functions entries,
              const unsigned *first_lines, hp_evidence *evidence) {
    rush r = {job, module, survey, &evidence->defects};
    for (unsigned f = 0; f < module->functions.count; f++)
        evidence->uncovered[f] = true;
    bool is_program = !evidence->library && !module->constructor;
    hp_functions alone = {0};
    for (unsigned i = 0; !is_program && i < entries.count; i++)
        HP_PUSH(job->arena, alone, entries.items[i]);
    add_uncalled(&r, entries, &alone);

    for (unsigned i = 0; is_program && i < entries.count; i++)
        search(&r, entries.items[i], HP_PROGRAM_START, NULL, FOR_PROGRAM / entries.count);
    for (; *first_lines && has_time(&r); first_lines++)
        alone = search_around(&r, alone, *first_lines);
    if (evidence->library && !module->constructor)
        search_as_client(&r, entries);
    for (unsigned i = 0; i < alone.count; i++)
        search(&r, alone.items[i], HP_ANY_CALLER, NULL, FOR_OTHER);
}
