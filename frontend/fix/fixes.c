#include "frontend/fix/fixes.h"

#include <string.h>

#include "frontend/fix/edits.h"
#include "frontend/fix/hunches.h"
#include "frontend/fix/proposals.h"
#include "frontend/fix/trial.h"
#include "frontend/trace/message.h"

enum {
    IN_ALL = 4000000, /* steps, for one program */
    FOR_FIXPOINT = 600000,
    PATIENCE_ALONE = 150000, /* after its first doubt */
    MOST_HUNCHES = 5,
    MOST_FAILURES = 3, /* of the trials for one set of runs */
};

typedef struct {
    const hp_instruction *at;
    unsigned finding; /* its index in the report */
} leak;

/* A fix that is yet to be tried. */
typedef struct {
    hp_fix fix;
    hp_suspicions losses;
} draft;

typedef struct {
    hp_subject *subject;
    const hp_c_request *request;
    const hp_evidence *evidence;
    hp_report *report;
    hp_arena *arena;
    hp_budget budget;
    HP_VECTOR(leak) leaks;
    bool traced;           /* the backward pass has run over the whole program or module */
    hp_suspicions handled; /* the losses that a fix has a bearing on */

    /* For the runs at hand. */
    hp_trial trial;
    bool *editable; /* by function */
    HP_VECTOR(draft) drafts;
} mender;

static hp_suspicion loss_at(const hp_instruction *at) {
    return (hp_suspicion){at, HP_LEAK};
}

static void find_leaks(mender *m) {
    for (unsigned i = 0; i < m->evidence->defects.count; i++) {
        const hp_defect *defect = &m->evidence->defects.items[i];
        hp_place place = defect->finding.place;
        for (unsigned k = 0; defect->fault.code == HP_LEAK && k < m->report->findings.count; k++) {
            const hp_finding *f = &m->report->findings.items[k];
            if (f->check == HP_LEAK && f->level == HP_LEVEL_DEFECT && f->place.line == place.line &&
                f->place.column == place.column && strcmp(f->place.file, place.file) == 0)
                HP_PUSH(m->arena, m->leaks, (leak){defect->fault.at, k});
        }
    }
}

static void look(void *context, const hp_translation *t, const hp_fixpoint *fixpoint) {
    mender *m = context;
    hp_arena *arena = fixpoint->states.arena;
    hp_budget budget = hp_job_budget(&m->subject->job, arena, hp_steps_left(&m->budget) / 2);
    hp_fates fates;
    hp_proposals proposals = {0};
    if (fixpoint->complete && hp_find_fates(&fates, t, fixpoint, &budget, arena))
        proposals = hp_propose(&fates, hp_find_candidates(&fates, m->editable),
                               t->entry->kind == HP_ANY_CLIENT);
    for (unsigned i = 0; i < proposals.count; i++) {
        draft d = {.fix = hp_write_fix(m->arena, proposals.items[i].releases)};
        for (uint64_t rest = proposals.items[i].losses; rest; rest &= rest - 1)
            HP_PUSH(m->arena, d.losses, loss_at(fates.losses.items[hp_lowest(rest)].at));
        if (d.fix.remarks.count)
            HP_PUSH(m->arena, m->drafts, d);
    }
    m->traced |= fixpoint->complete && !budget.spent && t->entry->kind != HP_ANY_CALLER;
    hp_spend(&m->budget, budget.steps);
}

/* Whether it is for a leak that is reported, and leaves alone the blocks of the fixes so far. */
static bool is_wanted(const mender *m, const draft *d) {
    bool wanted = false;
    for (unsigned i = 0; i < m->leaks.count; i++)
        wanted |= hp_is_among(d->losses, loss_at(m->leaks.items[i].at));
    for (unsigned i = 0; i < d->losses.count; i++)
        wanted &= !hp_is_among(m->handled, d->losses.items[i]);
    return wanted;
}

static bool offer(mender *m, const draft *d) {
    hp_suspicions left = {0};
    if (!hp_try_fix(&m->trial, d->fix.fixits, m->arena, &left))
        return false;
    bool mends = false;
    for (unsigned i = 0; i < m->leaks.count; i++) {
        hp_suspicion loss = loss_at(m->leaks.items[i].at);
        hp_finding *finding = &m->report->findings.items[m->leaks.items[i].finding];
        if (!hp_is_among(d->losses, loss) || hp_is_among(left, loss) || finding->fixits.count)
            continue;
        mends = true;
        for (unsigned k = 0; k < d->fix.fixits.count; k++)
            HP_PUSH(m->arena, finding->fixits, d->fix.fixits.items[k]);
    }
    for (unsigned i = 0; mends && i < d->losses.count; i++)
        HP_PUSH(m->arena, m->handled, d->losses.items[i]);
    for (unsigned i = 0; mends && i < d->fix.remarks.count; i++)
        HP_PUSH(m->arena, m->report->findings, d->fix.remarks.items[i]);
    return mends;
}

static bool is_open(const mender *m, const leak *l) {
    return !m->budget.spent && !hp_is_among(m->handled, loss_at(l->at));
}

static bool leads_to(const hp_footprint *footprint, const hp_function *function) {
    for (unsigned i = 0; i < footprint->functions.count; i++)
        if (footprint->functions.items[i] == function)
            return true;
    return false;
}

static bool has_open_leak(const mender *m, const hp_task *task) {
    for (unsigned i = 0; i < m->leaks.count; i++)
        if (is_open(m, &m->leaks.items[i]) &&
            leads_to(&task->entry.footprint, m->leaks.items[i].at->function))
            return true;
    return false;
}

/* A module's proof would stop at its first leak, so there it is not told of them. Returns whether
 * the proof has met a doubt about bounds that is no defect, which a `free` will not remove. */
static bool mend(mender *m, hp_task task) {
    if (!has_open_leak(m, &task))
        return false;
    bool is_module = task.entry.kind == HP_ANY_CLIENT;
    hp_job job = *task.job;
    job.checks |= HP_ALL_CHECKS & ~(1U << HP_OUT_OF_BOUNDS);
    job.checks &= is_module ? ~(1U << HP_LEAK) : HP_ALL_CHECKS;
    job.pictures = false;
    job.steps = 0;
    task.job = &job;
    task.patience = task.entry.kind == HP_ANY_CALLER ? PATIENCE_ALONE : 0;
    hp_proof proof = hp_prove(&task, HP_SCOPED, FOR_FIXPOINT);
    m->drafts.count = 0;
    if (hp_spend(&m->budget, 2 * job.steps) && hp_is_conclusive(&proof))
        hp_prove_and_show(&task, HP_SCOPED, FOR_FIXPOINT, (hp_inspector){look, m});
    m->trial = (hp_trial){m->subject,       m->request, {task.entry.kind, task.entry.function},
                          proof.suspicions, &m->budget, false};
    for (unsigned i = 0; task.entry.kind == HP_PROGRAM_START && i < m->evidence->entries.count;
         i++) {
        hp_suspicions other = m->evidence->entries.items[i]->proof.suspicions;
        for (unsigned k = 0; k < other.count; k++)
            HP_PUSH(m->arena, m->trial.before, other.items[k]);
    }
    unsigned failures = 0;
    for (unsigned i = 0; i < m->drafts.count && failures < MOST_FAILURES; i++)
        failures += is_wanted(m, &m->drafts.items[i]) && !offer(m, &m->drafts.items[i]);
    for (unsigned i = 0; i < proof.suspicions.count; i++)
        if (proof.suspicions.items[i].code == HP_OUT_OF_BOUNDS &&
            !hp_is_confirmed(&m->evidence->defects, proof.suspicions.items[i]))
            return true;
    return false;
}

static bool may_edit(const mender *m, const hp_function *function) {
    const hp_parser *parser = &m->request->parser;
    return function->written &&
           parser->may_edit(parser->context, hp_place_of_name(m->arena, function->cursor).file);
}

static bool is_within_reach(const mender *m, const hp_entry *entry, const hp_function *function) {
    return function->written && m->editable[function->index] && !function->hidden_call &&
           leads_to(&entry->footprint, function);
}

/* For the functions that are `editable`. The new proof is to be free of leaks, so one fix must do
 * for all of them. */
static void mend_blindly(mender *m, const hp_entry *entry) {
    draft d = {0};
    m->trial = (hp_trial){m->subject, m->request, {entry->kind, NULL}, {0}, &m->budget, true};
    for (unsigned i = 0; i < m->evidence->defects.count; i++) {
        hp_suspicion fault = m->evidence->defects.items[i].fault;
        if (fault.code == HP_LEAK && is_within_reach(m, entry, fault.at->function))
            HP_PUSH(m->arena, d.losses, fault);
        else
            HP_PUSH(m->arena, m->trial.before, fault);
    }
    unsigned failures = 0;
    for (unsigned i = 0; i < m->leaks.count && !m->traced && !m->handled.count; i++) {
        const hp_instruction *at = m->leaks.items[i].at;
        if (!is_within_reach(m, entry, at->function))
            continue;
        hp_candidates hunches = hp_find_hunches(m->arena, entry, at);
        for (unsigned k = 0; k < hunches.count && failures < MOST_HUNCHES; k++, failures++) {
            d.fix = hp_write_fix(m->arena, (hp_candidates){hunches.items + k, 1, 1});
            if (offer(m, &d))
                return;
        }
    }
}

static void protect_callees(mender *m, const hp_function *caller) {
    hp_functions all = hp_footprint_of(m->subject->survey, caller)->functions;
    for (unsigned f = 0; f < all.count; f++)
        m->editable[all.items[f]->index] = false;
}

/* A trial says nothing of the calls that a function makes which no entry leads to. */
static void allow_program(mender *m) {
    const hp_subject *p = m->subject;
    for (unsigned f = 0; f < p->own_count; f++)
        m->editable[f] = may_edit(m, p->module.functions.items[f]);
    for (unsigned f = 0; f < p->own_count; f++) {
        const hp_function *function = p->module.functions.items[f];
        bool is_called = !function->written;
        for (unsigned i = 0; i < m->evidence->entries.count; i++)
            is_called |= leads_to(&m->evidence->entries.items[i]->entry.footprint, function);
        if (!is_called)
            protect_callees(m, function);
    }
}

/* A function can be edited if the entries' proofs cover all its runs. */
static void mend_program(mender *m) {
    const hp_evidence *evidence = m->evidence;
    for (unsigned i = 0; i < evidence->entries.count; i++)
        if (!evidence->entries.items[i]->proof.complete)
            return;
    allow_program(m);
    for (unsigned f = 0; f < m->subject->own_count; f++)
        m->editable[f] &= hp_is_reached(evidence, f) && !evidence->uncovered[f];
    for (unsigned i = 0; i < evidence->entries.count; i++)
        mend(m, hp_task_of(&m->subject->job, evidence->entries.items[i]->entry));
}

/* Whatever its callers are, a function can free a block that it makes and loses itself. */
static void mend_alone(mender *m, const hp_function *function) {
    memset(m->editable, 0, m->subject->own_count * sizeof(bool));
    m->editable[function->index] = true;
    mend(m, hp_task_for(m->subject, function, HP_ANY_CALLER));
}

static bool is_operation(const hp_exports *exports, const hp_function *function) {
    for (unsigned i = 0; i < exports->operations.count; i++)
        if (exports->operations.items[i].function == function)
            return true;
    return false;
}

/* A function can be edited if only the module's operations lead to it. */
static void mend_module(mender *m) {
    hp_subject *p = m->subject;
    const hp_exports *exports = hp_subject_exports(p);
    hp_task task;
    if (!hp_invariant_task(p, exports, &task))
        return;
    for (unsigned f = 0; f < p->own_count; f++)
        m->editable[f] = may_edit(m, p->module.functions.items[f]);
    for (unsigned i = 0; i < p->entries.count; i++)
        if (!is_operation(exports, p->entries.items[i]))
            protect_callees(m, p->entries.items[i]);
    if (!mend(m, task))
        mend_blindly(m, &task.entry);
}

void hp_add_fixes(hp_subject *subject, const hp_c_request *request, const hp_evidence *evidence,
                  hp_report *report) {
    mender m = {subject, request,       evidence,
                report,  report->arena, .budget = hp_job_budget(&subject->job, NULL, IN_ALL)};
    find_leaks(&m);
    if (!m.leaks.count || !request->parser.parse)
        return;
    m.editable = HP_NEW_ARRAY(m.arena, bool, subject->own_count);
    bool *tried = HP_NEW_ARRAY(m.arena, bool, subject->own_count);
    bool is_open_module = false;
    if (!evidence->library && !subject->module.constructor)
        mend_program(&m);
    for (unsigned i = 0; i < m.leaks.count; i++) {
        const hp_function *function = m.leaks.items[i].at->function;
        if (is_open(&m, &m.leaks.items[i]) && may_edit(&m, function) && !tried[function->index] &&
            (evidence->library || function != subject->entries.items[0])) {
            tried[function->index] = true;
            mend_alone(&m, function);
        }
        is_open_module |= evidence->library && is_open(&m, &m.leaks.items[i]);
    }
    if (!evidence->library && !subject->module.constructor &&
        !hp_is_hopeless(&evidence->entries.items[0]->proof)) {
        allow_program(&m);
        mend_blindly(&m, &evidence->entries.items[0]->entry);
    }
    if (is_open_module && !subject->module.constructor)
        mend_module(&m);
    subject->job.steps += m.budget.steps;
}
