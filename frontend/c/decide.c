#include "frontend/c/decide.h"

/* In steps, for a whole program. A function that is analysed alone gets a share. */
enum {
    FIRST_PROOF = 12000000,
    FIRST_PROOF_ALONE = 600000,
    LATER_PROOF = 6000000,
    UNFOLDED_PROOF = 500000,
    SHORT_SEARCH = 600000,
    LONG_SEARCH = 4000000,
    FURTHER_SEARCH = 1500000,
    SHARES_ALONE = 40,
    SHARES_OF_LEAD = 4,
    INVARIANT_PROOF = 1500000,
};

/* The suspicions that are not defects and that more precision could remove. */
static unsigned doubts(const hp_task *task, const hp_proof *proof, const hp_defects *defects) {
    bool may_forget = task->entry.kind == HP_PROGRAM_START && task->layout.recursive_calls.count;
    unsigned count = 0;
    for (unsigned i = 0; i < proof->suspicions.count; i++) {
        hp_suspicion s = proof->suspicions.items[i];
        count += !hp_is_dead_end(s.code) && (s.code != HP_UNKNOWN_POINTER || may_forget) &&
                 !hp_is_confirmed(defects, s);
    }
    return count;
}

static bool suspects_leak(const hp_proof *proof, const hp_defects *defects) {
    for (unsigned i = 0; i < proof->suspicions.count; i++)
        if (proof->suspicions.items[i].code == HP_LEAK &&
            !hp_is_confirmed(defects, proof->suspicions.items[i]))
            return true;
    return false;
}

static bool meets_dead_end(const hp_proof *proof) {
    for (unsigned i = 0; i < proof->suspicions.count; i++)
        if (hp_is_dead_end(proof->suspicions.items[i].code))
            return true;
    return false;
}

static bool is_crowded(const hp_proof *proof) {
    for (unsigned i = 0; i < proof->suspicions.count; i++)
        if (proof->suspicions.items[i].code == HP_CROWDED)
            return true;
    return false;
}

static bool is_worth_trying(const hp_task *task, hp_precision precision, const hp_proof *best,
                            const hp_defects *defects) {
    if (task->entry.kind != HP_PROGRAM_START && precision > HP_SCOPED && meets_dead_end(best))
        return false;
    /* What a caller gives has no bound. */
    if (precision == HP_UNFOLDED && task->entry.kind != HP_PROGRAM_START &&
        task->entry.footprint.meets_outside && !best->complete)
        return false;
    /* A false alarm leaves garbage behind, which can be what used up the budget. */
    if (!best->complete)
        return precision == HP_UNFOLDED ||
               (precision == HP_SEPARATE &&
                (suspects_leak(best, defects) ||
                 (task->entry.kind == HP_PROGRAM_START && is_crowded(best))));
    return precision == HP_SCOPED ? suspects_leak(best, defects) : doubts(task, best, defects) > 0;
}

/* What a caller gives has no exact size, so there they help only with pointers of our own. */
static void add_elements(hp_task *task, const hp_proof *proof, const hp_defects *defects) {
    bool wanted = task->entry.kind == HP_PROGRAM_START && doubts(task, proof, defects);
    for (unsigned i = 0; i < proof->suspicions.count; i++)
        wanted |= proof->suspicions.items[i].code == HP_UNTRACKED_CELL;
    if (wanted)
        task->layout = hp_with_elements(task->job->arena, &task->entry, task->layout);
}

static bool is_lead(hp_suspicion s) {
    unsigned kind = hp_alarm_kind(s.code);
    return kind < HP_CHECK_COUNT && kind != HP_OUT_OF_BOUNDS && kind != HP_ASSERTION;
}

/* Whether `proof` suspects a fault that no search has yet looked hard for. It notes that one does.
 */
static bool has_new_lead(const hp_task *task, const hp_proof *proof, const hp_defects *defects) {
    hp_job *job = task->job;
    bool found = false;
    for (unsigned i = 0; i < proof->suspicions.count; i++) {
        hp_suspicion s = proof->suspicions.items[i];
        uint64_t hash = hp_mix((uintptr_t)s.at, s.code);
        if (!is_lead(s) || hp_is_confirmed(defects, s) ||
            hp_table_next(&job->leads, hash, &(unsigned){0}))
            continue;
        hp_table_add(&job->leads, job->arena, hash, job);
        found = true;
    }
    return found;
}

static uint64_t shares_of(const hp_task *task) {
    return task->entry.kind == HP_ANY_CALLER ? SHARES_ALONE : 1;
}

uint64_t hp_first_budget(const hp_task *task) {
    return task->entry.kind == HP_ANY_CALLER ? FIRST_PROOF_ALONE : FIRST_PROOF;
}

hp_proof hp_decide(hp_task *task, bool defects_only, hp_arena *arena, hp_defects *defects) {
    uint64_t shares = shares_of(task);
    unsigned known = defects->count;
    hp_proof best = hp_prove(task, HP_COARSE, hp_first_budget(task));
    /* Clearing variables early also moves leaks, so for now any leak will do. */
    hp_find_witnesses(task, &best, true, SHORT_SEARCH / shares, arena, defects);
    for (hp_precision precision = HP_SCOPED; precision <= HP_UNFOLDED; precision++) {
        if (precision == HP_UNFOLDED)
            add_elements(task, &best, defects);
        if ((defects_only && precision > HP_SCOPED) ||
            !is_worth_trying(task, precision, &best, defects))
            continue;
        hp_proof next = hp_prove(
            task, precision, (precision == HP_UNFOLDED ? UNFOLDED_PROOF : LATER_PROOF) / shares);
        if (next.complete && (!best.complete || precision == HP_SCOPED ||
                              doubts(task, &next, defects) < doubts(task, &best, defects)))
            best = next;
        if (precision == HP_SCOPED && next.complete)
            hp_find_witnesses(task, &best, false, SHORT_SEARCH / shares, arena, defects);
    }
    /* What is still in doubt beside a defect is mostly its aftermath. */
    uint64_t steps = defects->count > known ? FURTHER_SEARCH : LONG_SEARCH;
    if (shares > SHARES_OF_LEAD && has_new_lead(task, &best, defects))
        shares = SHARES_OF_LEAD;
    hp_find_witnesses(task, &best, false, steps / shares, arena, defects);
    return best;
}

static bool suspects_a_check(const hp_proof *proof) {
    return proof->suspicions.count && is_lead(proof->suspicions.items[0]);
}

hp_proof hp_decide_module(hp_task *invariant, const hp_task *client, bool defects_only,
                          hp_arena *arena, hp_defects *defects) {
    hp_proof proof = invariant ? hp_prove(invariant, HP_COARSE, INVARIANT_PROOF) : (hp_proof){0};
    unsigned known = defects->count;
    hp_find_witnesses(client, &proof, false, SHORT_SEARCH, arena, defects);
    for (hp_precision precision = HP_SCOPED; precision <= HP_SEPARATE; precision++) {
        if (defects->count > known || !suspects_a_check(&proof))
            return proof;
        if (!defects_only)
            proof = hp_prove(invariant, precision, INVARIANT_PROOF);
    }
    if (suspects_a_check(&proof))
        hp_find_witnesses(client, &proof, false, LONG_SEARCH, arena, defects);
    return proof;
}
