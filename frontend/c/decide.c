#include "frontend/c/decide.h"

#include "frontend/c/progress.h"
#include "frontend/trace/assumptions.h"
#include "frontend/translate/keys.h"
#include "frontend/translate/roles.h"

/* In steps, for a whole program. A function that is analysed alone gets a share. */
enum {
    FIRST_PROOF = 12000000,
    FIRST_PROOF_ALONE = 600000,
    LATER_PROOF = 6000000,
    RELATED_PROOF = 24000000,
    UNFOLDED_PROOF = 500000,
    SHORT_SEARCH = 600000,
    LONG_SEARCH = 4000000,
    FURTHER_SEARCH = 1500000,
    DEEP_SEARCH = 20000000,
    SHARES_ALONE = 40,
    SHARES_OF_LEAD = 4,
    GROWTH = 5,
    MOST_RELATED_SHARES = 25,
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
        if (hp_is_leak(proof->suspicions.items[i].code) &&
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

static bool take_lead(hp_job *job, uint64_t hash) {
    if (hp_table_next(&job->leads, hash, &(unsigned){0}))
        return false;
    hp_table_add(&job->leads, job->arena, hash, job);
    return true;
}

/* Whether `proof` suspects a fault that no search has yet looked hard for, or has given up in code
 * that frees and that none has. It notes that one does. */
static bool has_new_lead(const hp_task *task, const hp_proof *proof, const hp_defects *defects) {
    bool found = false;
    for (unsigned i = 0; i < proof->suspicions.count; i++) {
        hp_suspicion s = proof->suspicions.items[i];
        if (is_lead(s) && !hp_is_confirmed(defects, s))
            found |= take_lead(task->job, hp_mix((uintptr_t)s.at, s.code));
    }
    hp_functions all = task->entry.footprint.functions;
    for (unsigned i = 0; !proof->complete && i < all.count; i++) {
        const hp_function *function = all.items[i];
        if (function->written && function != task->entry.function &&
            proof->reached[function->index] && hp_footprint_of(task->entry.survey, function)->frees)
            found |= take_lead(task->job, hp_mix((uintptr_t)function, 0));
    }
    return found;
}

static uint64_t shares_of(const hp_task *task) {
    return task->entry.kind == HP_ANY_CALLER ? SHARES_ALONE : 1;
}

uint64_t hp_first_budget(const hp_task *task) {
    return task->entry.kind == HP_ANY_CALLER ? FIRST_PROOF_ALONE : FIRST_PROOF;
}

static bool is_about_bounds(hp_suspicion s) {
    return (s.code & ~HP_UNSIZED) == HP_OUT_OF_BOUNDS;
}

static bool may_be_in_array(hp_suspicion s) {
    return s.code >= HP_UNKNOWN_POINTER && s.code <= HP_UNTRACKED_CELL;
}

static bool suspects_bounds(const hp_task *task, const hp_proof *proof, const hp_defects *defects) {
    for (unsigned i = 0; i < proof->suspicions.count; i++) {
        hp_suspicion s = proof->suspicions.items[i];
        bool in_array = task->entry.footprint.slot_size && may_be_in_array(s);
        if ((is_about_bounds(s) || in_array) && !hp_is_confirmed(defects, s))
            return true;
    }
    return false;
}

typedef struct {
    hp_task *task;
    hp_proof best;
    hp_defects *defects;
    unsigned known;   /* defects of other entries */
    hp_proof related; /* the last attempt that related numbers */
} ladder;

static bool is_open(const ladder *l) {
    return !l->best.complete || doubts(l->task, &l->best, l->defects);
}

static void keep_if_better(ladder *l, hp_proof next) {
    unsigned before = doubts(l->task, &l->best, l->defects);
    unsigned after = doubts(l->task, &next, l->defects);
    if (next.complete && (!l->best.complete || after < before ||
                          (after == before && next.suspicions.count < l->best.suspicions.count)))
        l->best = next;
}

/* Roles that are found on the way are of no use without the numbers. */
static void relate(ladder *l, hp_task task, hp_precision precision, uint64_t steps) {
    l->related = hp_prove(&task, precision, steps / shares_of(&task));
    hp_drop_implied(task.job->arena, &l->related);
    keep_if_better(l, l->related);
}

static bool lacks_only_numbers(const hp_proof *proof) {
    for (unsigned i = 0; i < proof->suspicions.count; i++)
        if (!is_about_bounds(proof->suspicions.items[i]) &&
            !may_be_in_array(proof->suspicions.items[i]))
            return false;
    return proof->complete;
}

/* A function alone has a small share, which grows while the proof meets no doubt. Where the largest
 * has led to nothing, the other functions that start with the same doubt do without. */
static void relate_bounds(ladder *l) {
    hp_job *job = l->task->job;
    uint64_t doubt = hp_mix((uintptr_t)l->best.suspicions.items[0].at, HP_ALARM_KINDS);
    bool may_grow = shares_of(l->task) > 1 && lacks_only_numbers(&l->best) &&
                    !hp_table_next(&job->leads, doubt, &(unsigned){0});
    for (uint64_t shares = 1; shares <= MOST_RELATED_SHARES; shares *= GROWTH) {
        relate(l, *l->task, HP_RELATED, RELATED_PROOF * shares);
        if (!may_grow || l->related.complete || l->related.suspicions.count)
            return;
    }
    take_lead(job, doubt);
}

static void find_crude(hp_arena *arena, hp_proof *best, const hp_proof *related) {
    for (unsigned i = 0; related->reached && i < best->suspicions.count; i++)
        if (is_about_bounds(best->suspicions.items[i]) &&
            !hp_is_among(related->suspicions, best->suspicions.items[i]))
            HP_PUSH(arena, best->crude, best->suspicions.items[i]);
}

/* The sizes of regions and the holders of objects, which can be known only in a whole program. */
static void count(ladder *l, uint64_t steps) {
    hp_task task = *l->task;
    if (task.entry.kind != HP_PROGRAM_START || l->defects->count > l->known || !is_open(l))
        return;
    hp_task shared = task;
    shared.roles = hp_counted_roles(task.job->arena, task.entry.module, task.layout, task.roles);
    shared.references = true;
    shared.rings = false;
    if (shared.roles && !task.layout.recursive_calls.count)
        relate(l, shared, HP_RELATED, steps / 2);
    if (is_open(l) && l->best.complete)
        relate(l, task, HP_COUNTED, steps);
}

/* For an assertion that may rest on the order of keys. */
static void order(ladder *l, hp_precision precision) {
    const hp_function *asserting = NULL;
    for (unsigned i = 0; i < l->best.suspicions.count; i++) {
        hp_suspicion s = l->best.suspicions.items[i];
        if (s.code == HP_ASSERTION && !hp_is_confirmed(l->defects, s))
            asserting = s.at->function;
    }
    if (!asserting || l->task->rings)
        return;
    hp_key_choices choices = hp_find_keys(l->task->job->arena, &l->task->entry, asserting);
    for (unsigned i = 0; i < choices.count && is_open(l); i++) {
        hp_task task = *l->task;
        task.keys = choices.items[i];
        keep_if_better(l, hp_prove(&task, precision, LATER_PROOF / 2 / shares_of(&task)));
    }
}

/* Where proofs have failed at great cost, a search may cost as much. A fault that takes many calls
 * to set up mostly needs few objects. */
static void search_deeply(hp_task task, const hp_proof *best, uint64_t spent, hp_arena *arena,
                          hp_defects *defects) {
    task.order = HP_SMALL_HEAPS_FIRST;
    if (task.entry.kind == HP_PROGRAM_START && spent >= DEEP_SEARCH && !meets_dead_end(best))
        hp_find_witnesses(&task, best, false, DEEP_SEARCH, arena, defects);
}

hp_proof hp_decide(hp_task *task, bool defects_only, hp_arena *arena, hp_defects *defects) {
    uint64_t shares = shares_of(task);
    unsigned known = defects->count;
    uint64_t before = task->job->steps;
    ladder l = {task, hp_prove(task, HP_COARSE, hp_first_budget(task)), defects, known, {0}};
    order(&l, HP_COARSE);
    /* Clearing variables early also moves leaks, so for now any leak will do. */
    hp_find_witnesses(task, &l.best, true, SHORT_SEARCH / shares, arena, defects);
    if (!defects_only)
        order(&l, HP_SEPARATE);
    if (!defects_only && suspects_bounds(task, &l.best, defects))
        relate_bounds(&l);
    if (!defects_only && task->entry.footprint.counts)
        count(&l, RELATED_PROOF);
    for (hp_precision precision = HP_SCOPED; precision <= HP_UNFOLDED; precision++) {
        if (precision == HP_UNFOLDED)
            add_elements(task, &l.best, defects);
        if ((defects_only && precision > HP_SCOPED) ||
            !is_worth_trying(task, precision, &l.best, defects))
            continue;
        hp_proof next = hp_prove(
            task, precision, (precision == HP_UNFOLDED ? UNFOLDED_PROOF : LATER_PROOF) / shares);
        keep_if_better(&l, next);
        if (precision == HP_SCOPED && next.complete) {
            l.best = next;
            hp_find_witnesses(task, &l.best, false, SHORT_SEARCH / shares, arena, defects);
        }
    }
    if (!defects_only && !task->entry.footprint.counts) /* a length may still be even */
        count(&l, UNFOLDED_PROOF);
    hp_proof best = l.best;
    uint64_t spent = task->job->steps - before;
    find_crude(task->job->arena, &best, &l.related);
    /* What is still in doubt beside a defect is mostly its aftermath. */
    uint64_t steps = defects->count > known ? FURTHER_SEARCH : LONG_SEARCH;
    if (shares > SHARES_OF_LEAD && has_new_lead(task, &best, defects))
        shares = SHARES_OF_LEAD;
    hp_find_witnesses(task, &best, false, steps / shares, arena, defects);
    search_deeply(*task, &best, spent, arena, defects);
    hp_check_progress(task, &best, defects_only, arena, defects);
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
    bool open = defects->count == known && suspects_a_check(&proof);
    for (hp_precision precision = HP_SCOPED; precision <= HP_SEPARATE; precision++)
        if (open && !defects_only && suspects_a_check(&proof))
            proof = hp_prove(invariant, precision, INVARIANT_PROOF);
    if (open && suspects_a_check(&proof))
        hp_find_witnesses(client, &proof, false, LONG_SEARCH, arena, defects);
    hp_check_progress(client, &proof, defects_only, arena, defects);
    return proof;
}
