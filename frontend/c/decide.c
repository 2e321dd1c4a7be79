#include "frontend/c/decide.h"

#include "frontend/c/progress.h"
#include "frontend/trace/assumptions.h"
#include "frontend/translate/holders.h"
#include "frontend/translate/keys.h"

/* In steps, for a whole program. A function that is analysed alone gets a share. */
enum {
    FIRST_PROOF = 12000000,
    FIRST_PROOF_ALONE = 600000,
    LATER_PROOF = 6000000,
    RELATED_PROOF = 24000000,
    BROAD_PROOF = 48000000,
    UNFOLDED_PROOF = 500000,
    SHORT_SEARCH = 600000,
    LONG_SEARCH = 4000000,
    FURTHER_SEARCH = 1500000,
    DEEP_SEARCH = 20000000,
    SHARES_ALONE = 40,
    SEARCH_ALONE = 100000,
    PURSUIT = 1000000,
    SHARES_BESIDE_DEFECT = 8,
    SHARES_AFTER_GIVING_UP = 3,
    GENEROUS_PROOF = 8000000,
    PATIENCE = 3000000,
    PATIENCE_ALONE = 40000,
    RELATED_PATIENCE_ALONE = 20000,
    INVARIANT_PROOF = 1500000,
    RELATED_INVARIANT = 6000000,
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
    if (precision != HP_UNFOLDED && hp_is_hopeless(best))
        return false;
    /* What a caller gives has no bound. */
    if (precision == HP_UNFOLDED && task->entry.kind != HP_PROGRAM_START &&
        task->entry.footprint.meets_outside && !best->complete)
        return false;
    /* A false alarm leaves garbage behind, which can be what used up the budget. */
    if (!best->complete)
        return precision == HP_UNFOLDED ||
               (precision == HP_SEPARATE && task->entry.kind == HP_PROGRAM_START &&
                (suspects_leak(best, defects) || is_crowded(best)));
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

static hp_suspicions leads_of(const hp_task *task, const hp_proof *proof) {
    hp_suspicions leads = {0};
    for (unsigned i = 0; i < proof->suspicions.count; i++)
        if (is_lead(proof->suspicions.items[i]))
            HP_PUSH(task->job->arena, leads, proof->suspicions.items[i]);
    for (unsigned i = 0; !proof->complete && i < proof->reached.count; i++) {
        const hp_function *function = proof->reached.items[i];
        if (function->written && function != task->entry.function &&
            hp_footprint_of(task->entry.survey, function)->frees)
            HP_PUSH(task->job->arena, leads,
                    (hp_suspicion){function->code.items[0], HP_ALARM_KINDS});
    }
    return leads;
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
    hp_proof related; /* the last attempt that related numbers */
    uint64_t broad;   /* the steps of a broad one */
    bool only_bounds; /* the first proof has left nothing else in doubt */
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
    if (task.entry.kind == HP_ANY_CALLER)
        task.patience = RELATED_PATIENCE_ALONE;
    l->related = hp_prove(&task, precision, steps);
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

static bool doubts_only_bounds(const hp_proof *proof) {
    for (unsigned i = 0; i < proof->suspicions.count; i++)
        if (!is_about_bounds(proof->suspicions.items[i]))
            return false;
    return proof->complete;
}

/* Where a broad proof has taken long, those that keep more cases apart stand little chance. */
static uint64_t after_broad(const ladder *l, uint64_t steps) {
    return l->broad >= PATIENCE ? steps / SHARES_BESIDE_DEFECT : steps;
}

/* Returns the first doubt if more steps may remove them all. */
static const hp_instruction *relate_bounds(ladder *l, hp_effort effort) {
    bool alone = shares_of(l->task) > 1;
    const hp_instruction *doubt =
        alone && lacks_only_numbers(&l->best) ? l->best.suspicions.items[0].at : NULL;
    uint64_t steps = after_broad(l, RELATED_PROOF) / shares_of(l->task);
    if (alone && !l->best.complete)
        steps /= SHARES_AFTER_GIVING_UP;
    else if (!alone && l->defects->count)
        steps /= SHARES_BESIDE_DEFECT;
    relate(l, *l->task, HP_RELATED, effort == HP_GENEROUS ? GENEROUS_PROOF : steps);
    return l->related.complete || l->related.suspicions.count ? NULL : doubt;
}

/* A proof gives segments to one kind of array, so arrays of structs get an attempt of their own. */
static void relate_structs(ladder *l) {
    hp_task task = *l->task;
    for (unsigned i = 0; i < l->best.suspicions.count && !task.element.places; i++)
        if (may_be_in_array(l->best.suspicions.items[i]))
            task.element = hp_element_near(&task.entry.footprint, l->best.suspicions.items[i].at);
    if (task.element.places && !l->defects->count)
        relate(l, task, HP_RELATED, RELATED_PROOF / 2 / shares_of(&task));
}

static void find_crude(hp_arena *arena, hp_proof *best, const hp_proof *related) {
    for (unsigned i = 0; related->reached.count && i < best->suspicions.count; i++)
        if (is_about_bounds(best->suspicions.items[i]) &&
            !hp_is_among(related->suspicions, best->suspicions.items[i]))
            HP_PUSH(arena, best->crude, best->suspicions.items[i]);
}

/* The sizes of regions and the holders of objects, which can be known only in a whole program. */
static void count(ladder *l, uint64_t steps) {
    hp_task task = *l->task;
    if (task.entry.kind != HP_PROGRAM_START || l->defects->count || !is_open(l))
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

/* For a whole program whose other proofs have run out of steps, or, with `borrowing`, would. */
static void broaden(ladder *l, bool borrowing) {
    hp_task task = *l->task;
    if (task.entry.kind != HP_PROGRAM_START || l->defects->count || !is_open(l) || l->broad ||
        task.layout.recursive_calls.count || task.rings || hp_is_hopeless(&l->best))
        return;
    if (borrowing)
        task.roles =
            hp_borrowing_roles(task.job->arena, task.entry.module, task.layout, task.roles);
    if (!task.roles)
        return;
    uint64_t before = task.job->steps;
    relate(l, task, HP_BROAD, BROAD_PROOF);
    l->broad = task.job->steps - before;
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

/* A run goes on after a leak, so what else is in doubt need not be its aftermath. */
static bool are_only_leaks(const hp_defects *defects) {
    for (unsigned i = 0; i < defects->count; i++)
        if (!hp_is_leak(defects->items[i].fault.code))
            return false;
    return true;
}

/* Where proofs have failed at great cost, a search may cost twice as much. A fault that takes many
 * calls to set up mostly needs few objects. */
static void search_deeply(hp_task task, const hp_proof *best, uint64_t spent, hp_defects *defects) {
    task.order = HP_SMALL_HEAPS_FIRST;
    if (task.entry.kind == HP_PROGRAM_START && spent >= DEEP_SEARCH / 2 &&
        are_only_leaks(defects) && !meets_dead_end(best))
        hp_find_witnesses(&task, best, false, DEEP_SEARCH, defects);
}

/* A defect that is found early saves proofs. Those of a function alone cost less than a search. */
static void search_briefly(ladder *l, bool any_leak) {
    if (shares_of(l->task) == 1)
        hp_find_witnesses(l->task, &l->best, any_leak, SHORT_SEARCH, l->defects);
}

/* The faults that take many steps to show are those of blocks and handles. */
static bool manages_memory(const hp_task *task) {
    const hp_footprint *all = &task->entry.footprint;
    return all->allocates[HP_ON_HEAP] || all->frees || all->has_handles;
}

static uint64_t steps_of_search(const ladder *l, hp_effort effort) {
    /* What is still in doubt beside a defect is mostly its aftermath. */
    if (shares_of(l->task) == 1)
        return l->defects->count ? FURTHER_SEARCH : LONG_SEARCH;
    if (effort == HP_PURSUING)
        return PURSUIT;
    return manages_memory(l->task) && !l->only_bounds ? SEARCH_ALONE : SHORT_SEARCH / SHARES_ALONE;
}

/* Where only defects are wanted and there are no leads to collect, one doubt settles that a search
 * is due. */
static uint64_t patience_of(const hp_task *task, hp_effort effort) {
    if (shares_of(task) == 1)
        return PATIENCE;
    if (effort == HP_PURSUING)
        return PATIENCE_ALONE / SHARES_BESIDE_DEFECT;
    return task->job->defects_only && !manages_memory(task) ? 1 : PATIENCE_ALONE;
}

/* A whole program gets every proof even if only defects are wanted: one that succeeds spares the
 * long search, and those that fail decide whether the deep one is due. */
static bool needs_proofs(const hp_task *task, const hp_proof *first, hp_effort effort) {
    return !task->job->defects_only ||
           (effort == HP_USUAL && task->entry.kind == HP_PROGRAM_START && !meets_dead_end(first));
}

static void sharpen(ladder *l, bool proves) {
    hp_task *task = l->task;
    uint64_t shares = shares_of(task);
    for (hp_precision precision = HP_SCOPED; precision <= HP_UNFOLDED; precision++) {
        if (precision == HP_UNFOLDED)
            add_elements(task, &l->best, l->defects);
        if ((!proves && precision > HP_SCOPED) ||
            !is_worth_trying(task, precision, &l->best, l->defects))
            continue;
        hp_proof next = hp_prove(
            task, precision, (precision == HP_UNFOLDED ? UNFOLDED_PROOF : LATER_PROOF) / shares);
        keep_if_better(l, next);
        if (precision == HP_SCOPED && next.complete) {
            l->best = next;
            search_briefly(l, false);
        }
    }
}

hp_decision hp_decide(hp_task *task, hp_effort effort) {
    hp_decision d = {0};
    uint64_t shares = shares_of(task);
    uint64_t before = task->job->steps;
    task->patience = patience_of(task, effort);
    ladder l = {.task = task, .defects = &d.defects};
    /* A proof that can only spare a search is not worth more steps than that. */
    bool sparing = task->job->defects_only && shares > 1;
    l.best =
        hp_prove(task, HP_COARSE, sparing ? steps_of_search(&l, HP_USUAL) : hp_first_budget(task));
    l.only_bounds = doubts_only_bounds(&l.best);
    bool proves = needs_proofs(task, &l.best, effort);
    if (shares > 1 && manages_memory(task))
        d.leads = leads_of(task, &l.best);
    order(&l, HP_COARSE);
    /* Clearing variables early also moves leaks, so for now any leak will do. */
    search_briefly(&l, true);
    if (proves)
        order(&l, HP_SEPARATE);
    if (proves)
        broaden(&l, true);
    if (proves)
        relate_structs(&l);
    if (proves && suspects_bounds(task, &l.best, &d.defects) &&
        (shares > 1 || !hp_is_hopeless(&l.best)))
        d.stalled = relate_bounds(&l, effort);
    if (proves && task->entry.footprint.counts)
        count(&l, after_broad(&l, RELATED_PROOF));
    if (proves && l.related.steps && !l.related.complete && !l.related.suspicions.count)
        broaden(&l, false);
    sharpen(&l, proves);
    if (proves && !task->entry.footprint.counts) /* a length may still be even */
        count(&l, UNFOLDED_PROOF);
    d.proof = l.best;
    uint64_t spent = task->job->steps - before;
    find_crude(task->job->arena, &d.proof, &l.related);
    hp_find_witnesses(task, &d.proof, false, steps_of_search(&l, effort), &d.defects);
    search_deeply(*task, &d.proof, spent, &d.defects);
    hp_check_progress(task, &d.proof, &d.defects);
    d.unexplained = hp_needs_witness(task, &d.proof, false, &d.defects);
    return d;
}

static bool suspects_a_check(const hp_proof *proof) {
    return proof->suspicions.count && is_lead(proof->suspicions.items[0]);
}

static hp_proof relate_invariant(hp_task task, hp_precision precision) {
    hp_proof proof = hp_prove(&task, precision, RELATED_INVARIANT);
    hp_drop_implied(task.job->arena, &proof);
    return proof;
}

/* Each attempt ends at its first doubt, so one that fails is mostly cheap. */
static void relate_module(hp_task task, hp_proof *best) {
    if (!best->suspicions.count)
        return;
    hp_suspicion first = best->suspicions.items[0];
    if (hp_is_dead_end(first.code) && !may_be_in_array(first))
        return;
    hp_proof next = relate_invariant(task, HP_RELATED);
    if (next.suspicions.count && may_be_in_array(next.suspicions.items[0]))
        task.element = hp_element_near(&task.entry.footprint, next.suspicions.items[0].at);
    if (task.element.places)
        next = relate_invariant(task, HP_RELATED);
    if (suspects_a_check(&next) && task.entry.footprint.counts)
        next = relate_invariant(task, HP_COUNTED);
    if (hp_is_clean(&next))
        *best = next;
}

hp_decision hp_decide_module(hp_task *invariant, const hp_task *client) {
    hp_decision d = {0};
    if (invariant)
        d.proof = hp_prove(invariant, HP_COARSE, INVARIANT_PROOF);
    hp_find_witnesses(client, &d.proof, false, manages_memory(client) ? SHORT_SEARCH : SEARCH_ALONE,
                      &d.defects);
    bool open = !d.defects.count && suspects_a_check(&d.proof);
    for (hp_precision precision = HP_SCOPED; precision <= HP_SEPARATE; precision++)
        if (open && !client->job->defects_only && suspects_a_check(&d.proof))
            d.proof = hp_prove(invariant, precision, INVARIANT_PROOF);
    if (invariant && !d.defects.count && !client->job->defects_only)
        relate_module(*invariant, &d.proof);
    if (open && suspects_a_check(&d.proof))
        hp_find_witnesses(client, &d.proof, false, LONG_SEARCH, &d.defects);
    hp_check_progress(client, &d.proof, &d.defects);
    return d;
}
