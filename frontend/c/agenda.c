/* Errands run in batches. What one errand spares another is decided here, between the batches and
 * in the order of the functions, so the results do not depend on the jobs or on the cache. */
#include "frontend/c/agenda.h"

#include "core/logic.h"
#include "frontend/c/coverage.h"
#include "frontend/entry/client.h"
#include "frontend/entry/invariant.h"

typedef struct {
    hp_subject *subject;
    hp_runner *runner;
    hp_evidence *evidence;
    hp_arena *arena;
    bool *settled;       /* by function: the module's invariant covers it */
    hp_errands searched; /* those whose defects count */
    hp_table hopeless;   /* the doubts on which a generous proof has stalled */
} agenda;

/* False if `set` has it already. */
static bool add_new(hp_arena *arena, hp_table *set, const void *thing, unsigned code) {
    uint64_t hash = hp_mix((uintptr_t)thing, code);
    if (hp_table_next(set, hash, &(unsigned){0}))
        return false;
    hp_table_add(set, arena, hash, set);
    return true;
}

static hp_errand *errand_for(const agenda *a, const hp_function *function, hp_entry_kind kind) {
    hp_errand errand = {.entry = hp_entry_for(a->subject, function, kind),
                        .optional = kind == HP_ANY_CALLER};
    return hp_copy(a->arena, &errand, sizeof errand);
}

static bool may_grow(const agenda *a, const hp_errand *errand) {
    return errand->decision.stalled && errand->effort == HP_USUAL &&
           !hp_table_next(&a->hopeless, hp_mix((uintptr_t)errand->decision.stalled, 0),
                          &(unsigned){0});
}

/* Of the proofs that have stalled on one doubt, one at a time gets a generous budget. Once that has
 * led to nothing, the others do without. */
static void run_and_grow(agenda *a, hp_errands errands) {
    for (hp_errands next = errands; next.count;) {
        hp_run_errands(a->runner, next);
        for (unsigned i = 0; i < next.count; i++)
            if (next.items[i]->effort == HP_GENEROUS && next.items[i]->decision.stalled)
                add_new(a->arena, &a->hopeless, next.items[i]->decision.stalled, 0);
        next = (hp_errands){0};
        hp_table doubts = {0};
        for (unsigned i = 0; i < errands.count; i++) {
            hp_errand *errand = errands.items[i];
            if (may_grow(a, errand) && add_new(a->arena, &doubts, errand->decision.stalled, 0)) {
                errand->effort = HP_GENEROUS;
                HP_PUSH(a->arena, next, errand);
            }
        }
    }
}

static void add_defects(agenda *a, hp_defects found) {
    hp_defects *all = &a->evidence->defects;
    for (const hp_defect *defect = found.items; defect != found.items + found.count; defect++) {
        unsigned k = 0;
        while (k < all->count && (all->items[k].fault.at != defect->fault.at ||
                                  all->items[k].fault.code != defect->fault.code))
            k++;
        if (k == all->count)
            HP_PUSH(a->arena, *all, *defect);
        all->items[k].seen_alone |= defect->seen_alone;
        all->items[k].seen_with_fault |= defect->seen_with_fault;
    }
}

static void heed(agenda *a, hp_errand *errand) {
    add_defects(a, errand->decision.defects);
    HP_PUSH(a->arena, a->searched, errand);
}

static const hp_outcome *outcome_of(const agenda *a, const hp_errand *errand) {
    hp_outcome outcome = {errand->entry, errand->decision.proof};
    return hp_copy(a->arena, &outcome, sizeof outcome);
}

/* Only a proof that is reported lists its assumptions, for others to refer to. */
static void add_entry(agenda *a, const hp_errand *errand) {
    hp_evidence *evidence = a->evidence;
    const hp_outcome *outcome = outcome_of(a, errand);
    const hp_proof *proof = &outcome->proof;
    bool any_caller = outcome->entry.kind == HP_ANY_CALLER && evidence->library;
    HP_PUSH(a->arena, evidence->entries, outcome);
    hp_mark_uncovered(&outcome->entry, proof, evidence->uncovered);
    for (unsigned i = 0; i < proof->reached.count; i++) {
        unsigned f = proof->reached.items[i]->index;
        if (f >= a->subject->own_count)
            continue;
        HP_PUSH(a->arena, evidence->reaching[f], outcome);
        evidence->uncovered[f] |= any_caller && proof->assumptions.count && !hp_is_clean(proof);
    }
    if (any_caller)
        evidence->alone[outcome->entry.function->index] = outcome;
}

/* Looks for the defects that a sequence of calls shows. If instead it proves that there are none,
 * the functions that a client would call are settled. */
static void analyse_module(agenda *a) {
    hp_subject *p = a->subject;
    const hp_exports *exports = hp_subject_exports(p);
    const hp_function *client = hp_write_client(&p->module, p->survey, exports);
    const hp_function *invariant = hp_write_invariant(&p->module, exports);
    if (!client)
        return;
    hp_entry searched = hp_client_entry(p, client, exports);
    hp_errand errand = {invariant ? hp_client_entry(p, invariant, exports) : searched,
                        .client = &searched};
    hp_run_errands(a->runner, (hp_errands){(hp_errand *[]){&errand}, 1, 1});
    add_defects(a, errand.decision.defects);
    if (!hp_is_clean(&errand.decision.proof))
        return;
    add_entry(a, &errand);
    for (unsigned i = 0; i < exports->operations.count; i++) {
        unsigned f = exports->operations.items[i].function->index;
        a->settled[f] = hp_is_reached(a->evidence, f) && !a->evidence->uncovered[f];
    }
}

static void pass_over(agenda *a, const hp_function *entry) {
    const hp_footprint *all = hp_footprint_of(a->subject->survey, entry);
    for (unsigned f = 0; f < all->functions.count; f++)
        a->evidence->uncovered[all->functions.items[f]->index] = true;
}

static void analyse_entries(agenda *a) {
    hp_subject *p = a->subject;
    hp_errands errands = {0};
    for (unsigned i = 0; i < p->entries.count; i++)
        if (!a->settled[p->entries.items[i]->index])
            HP_PUSH(a->arena, errands, errand_for(a, p->entries.items[i], p->kind));
    run_and_grow(a, errands);
    for (unsigned i = 0; i < errands.count; i++) {
        if (errands.items[i]->done) {
            heed(a, errands.items[i]);
            add_entry(a, errands.items[i]);
        } else {
            pass_over(a, errands.items[i]->entry.function);
        }
    }
}

/* By function, whether the program has calls of it, which the proofs show never happen unless it is
 * reached. Such a function may be there to crash. */
static const bool *find_avoided(const agenda *a) {
    const hp_subject *p = a->subject;
    bool *avoided = HP_NEW_ARRAY(a->arena, bool, p->own_count);
    for (unsigned i = 0; !a->evidence->library && i < p->entries.count; i++) {
        hp_functions all = hp_footprint_of(p->survey, p->entries.items[i])->functions;
        for (unsigned f = 0; f < all.count; f++)
            avoided[all.items[f]->index] = !a->evidence->uncovered[all.items[f]->index];
    }
    return avoided;
}

static void analyse_the_rest(agenda *a) {
    hp_evidence *evidence = a->evidence;
    hp_errands errands = {0};
    for (unsigned f = 0; f < a->subject->own_count; f++) {
        const hp_function *function = a->subject->module.functions.items[f];
        if (function->written && !evidence->alone[f] &&
            (evidence->uncovered[f] || (function->in_main_file && !hp_is_reached(evidence, f))))
            HP_PUSH(a->arena, errands, errand_for(a, function, HP_ANY_CALLER));
    }
    run_and_grow(a, errands);
    const bool *avoided = find_avoided(a);
    for (unsigned i = 0; i < errands.count; i++) {
        unsigned f = errands.items[i]->entry.function->index;
        if (!errands.items[i]->done)
            continue;
        evidence->alone[f] = outcome_of(a, errands.items[i]);
        if (!avoided[f])
            heed(a, errands.items[i]);
    }
}

/* Each lead gets one long search, from the first function that has it. */
static void pursue_leads(agenda *a) {
    hp_table taken = {0};
    hp_errands pursuits = {0};
    for (unsigned i = 0; i < a->searched.count; i++) {
        const hp_errand *errand = a->searched.items[i];
        hp_suspicions leads = errand->decision.leads;
        bool fresh = false;
        for (unsigned k = 0; k < leads.count; k++)
            if (!hp_is_confirmed(&a->evidence->defects, leads.items[k]))
                fresh |= add_new(a->arena, &taken, leads.items[k].at, leads.items[k].code);
        hp_errand pursuit = {errand->entry, .effort = HP_PURSUING, .optional = true};
        if (fresh && errand->decision.unexplained)
            HP_PUSH(a->arena, pursuits, hp_copy(a->arena, &pursuit, sizeof pursuit));
    }
    hp_run_errands(a->runner, pursuits);
    for (unsigned i = 0; i < pursuits.count; i++)
        add_defects(a, pursuits.items[i]->decision.defects);
}

void hp_gather_evidence(hp_subject *subject, hp_runner *runner, hp_evidence *evidence) {
    hp_arena *arena = subject->module.arena;
    agenda a = {subject, runner, evidence, arena,
                .settled = HP_NEW_ARRAY(arena, bool, subject->own_count)};
    if (evidence->library && !subject->module.constructor)
        analyse_module(&a);
    analyse_entries(&a);
    if (!subject->module.rules.in_force)
        analyse_the_rest(&a);
    pursue_leads(&a);
}
