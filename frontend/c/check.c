#include "frontend/c/check.h"

#include <string.h>

#include "frontend/c/coverage.h"
#include "frontend/c/decide.h"
#include "frontend/c/hurry.h"
#include "frontend/c/listing.h"
#include "frontend/c/refute.h"
#include "frontend/c/summaries.h"
#include "frontend/c/verdicts.h"
#include "frontend/entry/client.h"
#include "frontend/entry/invariant.h"
#include "frontend/fix/fixes.h"

/* Past this many steps in all, the functions that are left are not analysed alone. */
static const uint64_t MOST_STEPS = 400000000;

static const hp_outcome *analyse(hp_subject *p, const hp_function *function, hp_entry_kind kind,
                                 const hp_c_request *request, hp_defects *defects) {
    if (request->announce)
        request->announce(function->name);
    hp_task task = hp_task_for(p, function, kind);
    hp_proof proof = hp_decide(&task, request->defects_only, p->module.arena, defects);
    if (!request->defects_only)
        proof = hp_refute_suspicions(&task, proof, defects);
    return hp_copy(p->module.arena, &(hp_outcome){task.entry, proof}, sizeof(hp_outcome));
}

static bool has_time(const hp_subject *p) {
    return p->job.steps < MOST_STEPS && (p->job.deadline == 0 || hp_now() < p->job.deadline);
}

/* Only a proof that is reported lists its assumptions, for others to refer to. */
static void add_entry(hp_subject *p, hp_evidence *evidence, const hp_outcome *outcome,
                      unsigned count) {
    const hp_proof *proof = &outcome->proof;
    bool any_caller = outcome->entry.kind == HP_ANY_CALLER && evidence->library;
    HP_PUSH(p->module.arena, evidence->entries, outcome);
    hp_mark_uncovered(&outcome->entry, proof, evidence->uncovered);
    for (unsigned f = 0; f < count; f++) {
        evidence->reached[f] |= proof->reached[f];
        evidence->uncovered[f] |=
            proof->reached[f] && any_caller && proof->assumptions.count && !hp_is_clean(proof);
    }
    if (any_caller)
        evidence->alone[outcome->entry.function->index] = outcome;
}

/* Looks for the defects that a sequence of calls shows. If instead it proves that there are none,
 * it marks the functions that a client would call as `settled`. */
static void analyse_module(hp_subject *p, const hp_c_request *request, hp_evidence *evidence,
                           unsigned count, bool *settled) {
    hp_arena *arena = p->module.arena;
    const hp_exports *exports = hp_subject_exports(p);
    const hp_function *client = hp_write_client(&p->module, p->survey, exports);
    const hp_function *invariant = hp_write_invariant(&p->module, exports);
    if (!client)
        return;
    hp_task search = hp_client_task(p, client, exports);
    hp_task task = invariant ? hp_client_task(p, invariant, exports) : search;
    hp_outcome outcome = {task.entry,
                          hp_decide_module(invariant ? &task : NULL, &search, request->defects_only,
                                           arena, &evidence->defects)};
    if (!hp_is_clean(&outcome.proof))
        return;
    add_entry(p, evidence, hp_copy(arena, &outcome, sizeof outcome), count);
    for (unsigned i = 0; i < exports->operations.count; i++) {
        unsigned f = exports->operations.items[i].function->index;
        settled[f] = outcome.proof.reached[f] && !evidence->uncovered[f];
    }
}

static void pass_over(hp_subject *p, hp_evidence *evidence, const hp_function *entry) {
    const hp_footprint *all = hp_footprint_of(p->survey, entry);
    for (unsigned f = 0; f < all->functions.count; f++)
        evidence->uncovered[all->functions.items[f]->index] = true;
}

/* Whether the program has calls of an unreached function, which the proofs show never happen. Such
 * a function may be there to crash. */
static bool is_avoided(const hp_subject *p, const hp_evidence *evidence,
                       const hp_function *function) {
    if (evidence->library || evidence->uncovered[function->index])
        return false;
    for (unsigned i = 0; i < p->entries.count; i++) {
        const hp_footprint *all = hp_footprint_of(p->survey, p->entries.items[i]);
        for (unsigned f = 0; f < all->functions.count; f++)
            if (all->functions.items[f] == function)
                return true;
    }
    return false;
}

const char *hp_c_check(const hp_c_request *request, hp_report *report) {
    hp_subject p;
    const char *problem = hp_load_subject(&p, request, report->arena);
    if (problem)
        return problem;
    hp_arena *arena = report->arena;
    unsigned count = p.own_count;
    hp_evidence evidence = {.module = &p.module,
                            .library = p.kind == HP_ANY_CALLER,
                            .reached = HP_NEW_ARRAY(arena, bool, count),
                            .uncovered = HP_NEW_ARRAY(arena, bool, count),
                            .alone = HP_NEW_ARRAY(arena, const hp_outcome *, count)};
    bool *settled = HP_NEW_ARRAY(arena, bool, count);
    if (request->hurried) {
        hp_hurry(&p.job, &p.module, p.survey, p.entries, request->first_lines, &evidence);
        hp_report_evidence(&evidence, count, report);
        return NULL;
    }
    if (evidence.library && !p.module.constructor)
        analyse_module(&p, request, &evidence, count, settled);
    for (unsigned i = 0; i < p.entries.count; i++) {
        const hp_function *entry = p.entries.items[i];
        if (settled[entry->index])
            continue;
        if (evidence.library && !has_time(&p))
            pass_over(&p, &evidence, entry);
        else
            add_entry(&p, &evidence, analyse(&p, entry, p.kind, request, &evidence.defects), count);
    }
    for (unsigned f = 0; f < count && has_time(&p) && !request->rules.in_force; f++) {
        const hp_function *function = p.module.functions.items[f];
        if (!function->written || evidence.alone[f] ||
            !(evidence.uncovered[f] || (function->in_main_file && !evidence.reached[f])))
            continue;
        hp_defects *defects =
            is_avoided(&p, &evidence, function) ? &(hp_defects){0} : &evidence.defects;
        evidence.alone[f] = analyse(&p, function, HP_ANY_CALLER, request, defects);
    }
    hp_report_evidence(&evidence, count, report);
    if (!request->rules.in_force)
        hp_add_fixes(&p, request, &evidence, report);
    report->checks = request->checks;
    report->steps = p.job.steps;
    report->structures = p.job.structures;
    return NULL;
}

const char *hp_c_print_lowered(const hp_c_request *request, hp_arena *arena, FILE *out) {
    hp_subject p;
    const char *problem = hp_load_subject(&p, request, arena);
    for (unsigned i = 0; !problem && i < p.entries.count; i++) {
        hp_task task = hp_task_for(&p, p.entries.items[i], p.kind);
        hp_decide(&task, true, arena, &(hp_defects){0}); /* to settle the roles */
        (void)fputs(i ? "\n" : "", out);
        hp_print_listing(out, &task);
    }
    return problem;
}

static bool leads_to(const hp_task *task, const char *name) {
    for (unsigned i = 0; i < task->entry.footprint.functions.count; i++)
        if (strcmp(task->entry.footprint.functions.items[i]->name, name) == 0)
            return true;
    return false;
}

const char *hp_c_print_summaries(const hp_c_request *request, const char *name, bool dot,
                                 hp_arena *arena, FILE *out) {
    hp_subject p;
    const char *problem = hp_load_subject(&p, request, arena);
    bool found = false;
    for (unsigned i = 0; !problem && i < p.entries.count; i++) {
        hp_task task = hp_task_for(&p, p.entries.items[i], p.kind);
        if (leads_to(&task, name)) {
            hp_print_summaries(out, &task, name, dot);
            found = true;
        }
    }
    return problem || found ? problem : hp_format(arena, "no entry calls a function '%s'", name);
}
