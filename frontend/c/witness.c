#include "frontend/c/witness.h"

#include "core/arithmetic.h"
#include "core/search.h"
#include "frontend/c/endless.h"
#include "frontend/c/excuse.h"
#include "frontend/c/guesses.h"
#include "frontend/c/protocol.h"
#include "frontend/trace/figures.h"
#include "frontend/trace/recording.h"
#include "frontend/trace/scenes.h"
#include "frontend/trace/trace.h"

/* The steps spent on finding out how runs that have leaked end, once nothing else is sought. */
enum { GRACE = 100000 };

/* In a function alone, runs that take no new edge seldom show a new fault. A client may need many
 * calls of one function to build the structure in which another fails. */
enum { PATIENCE = 50000 };

/* A defect, unless one of those functions is meant to be called last: see protocol.h. */
typedef struct {
    hp_defect defect;
    hp_functions emptying;
} reservation;

typedef struct {
    const hp_task *task;
    const hp_proof *proof;
    bool any_leak;
    hp_arena *arena;
    hp_defects *defects;
    const hp_translation *translation;
    hp_budget *budget;
    hp_guesses guesses;
    HP_VECTOR(reservation) reserved;
    bool *keeps_blocks; /* by function: it has freed some and kept others */
} hunt;

static bool confirms(const hp_defects *defects, hp_suspicion suspicion, bool anywhere) {
    for (unsigned i = 0; i < defects->count; i++) {
        hp_suspicion fault = defects->items[i].fault;
        if (fault.code == suspicion.code && (anywhere || fault.at == suspicion.at))
            return true;
    }
    return false;
}

bool hp_is_confirmed(const hp_defects *defects, hp_suspicion suspicion) {
    return confirms(defects, suspicion, false);
}

/* A function that is analysed alone may be one that must never be called. */
static bool can_be_defect(const hp_task *task, unsigned kind) {
    return kind < HP_CHECK_COUNT && task->job->checks & 1U << kind &&
           (kind != HP_ASSERTION || task->entry.kind == HP_PROGRAM_START);
}

bool hp_needs_witness(const hp_task *task, const hp_proof *proof, bool any_leak,
                      const hp_defects *defects) {
    for (unsigned i = 0; i < proof->suspicions.count; i++) {
        hp_suspicion s = proof->suspicions.items[i];
        if (s.code == HP_MANY_ANCHORS || s.code == HP_OTHER_NAME || s.code == HP_POINTER_AS_BYTES ||
            s.code == HP_UNTRACKED_CELL ||
            (s.code == HP_UNKNOWN_POINTER && task->entry.footprint.slot_size &&
             task->entry.kind == HP_PROGRAM_START))
            return true; /* a concrete run may get past these */
        if (s.code & HP_UNSIZED && task->entry.kind == HP_ANY_CALLER)
            continue; /* a run does not know that size either */
        if (can_be_defect(task, hp_alarm_kind(s.code)) &&
            !confirms(defects, s, any_leak && hp_is_leak(s.code)))
            return true;
    }
    for (unsigned i = 0; i < proof->assumptions.count; i++)
        if (proof->assumptions.items[i].code == HP_ASSUMES_TEST_IS_IDLE &&
            !hp_is_confirmed(defects,
                             (hp_suspicion){proof->assumptions.items[i].at, HP_NULL_DEREFERENCE}))
            return true;
    return !proof->complete;
}

/* Of the lost blocks, one that has just lost a reference if there is any. */
static uint32_t lost_block(const hp_shapes *shapes, const hp_structure *s, bool handles,
                           unsigned *count) {
    uint32_t identity = 0;
    HP_EACH_IN(node, s, hp_row(s, shapes->target, 0)) {
        if (shapes->handle && ((hp_get(s, shapes->handle, node, 0) == HP_TRUE) != handles ||
                               hp_get(s, shapes->escaped, node, 0)))
            continue;
        ++*count;
        if (!identity || hp_get(s, shapes->old, node, 0) == HP_TRUE)
            identity = hp_columns(s, node)[shapes->identity_column].origin;
    }
    return identity;
}

static bool is_crash(unsigned kind) {
    return kind < HP_CHECK_COUNT && !hp_is_leak(kind);
}

/* Where the rule is that all is freed by the end, only a run that ends can break it. */
static bool needs_end(const hunt *h, const hp_defect *defect) {
    return h->task->entry.module->rules.cleanup && hp_is_leak(defect->fault.code) &&
           defect->finding.run && !defect->finding.run->ends;
}

/* Whether some leak may yet turn out to be, or not to be, part of another fault. */
static bool awaits_ending(const hunt *h) {
    for (unsigned i = 0; i < h->defects->count; i++)
        if (needs_end(h, &h->defects->items[i]))
            return true;
    bool may_crash = !h->proof->complete;
    for (unsigned i = 0; i < h->proof->suspicions.count; i++)
        may_crash |= is_crash(hp_alarm_kind(h->proof->suspicions.items[i].code));
    for (unsigned i = 0; may_crash && i < h->defects->count; i++)
        if (hp_is_leak(h->defects->items[i].fault.code) && !h->defects->items[i].seen_alone)
            return true;
    return false;
}

static void record_to_end(const hunt *h, hp_defect *defect, const hp_event *newest) {
    for (const hp_event *event = newest; event; event = event->previous)
        if (event->kind == HP_NOTED && event->code == HP_NOTE_GUESSED)
            return;
    hp_recording *run = hp_record_run(h->arena, &h->task->entry, newest, defect->fault);
    run->ends = true;
    defect->finding.run = run;
}

static void note_ending(hunt *h, const hp_alarm *alarm) {
    bool crashed = is_crash(hp_alarm_kind(alarm->code));
    if (hp_read_operand(alarm->structure, &h->translation->shapes->leaked).kind == HP_BLANK)
        return;
    for (const hp_event *event = alarm->structure->trace; event; event = event->previous) {
        if (event->kind != HP_NOTED || event->code != HP_NOTE_LEAKED)
            continue;
        for (unsigned i = 0; i < h->defects->count; i++) {
            hp_defect *defect = &h->defects->items[i];
            if (!hp_is_leak(defect->fault.code) || defect->fault.at != event->edge->source)
                continue;
            *(crashed ? &defect->seen_with_fault : &defect->seen_alone) = true;
            if (alarm->code == HP_RUN_ENDS && needs_end(h, defect))
                record_to_end(h, defect, alarm->structure->trace);
        }
    }
}

static bool are_cleared(const hunt *h, hp_functions emptying) {
    for (unsigned i = 0; i < emptying.count; i++)
        if (!h->keeps_blocks[emptying.items[i]->index])
            return false;
    return true;
}

static bool is_reserved(const hunt *h, hp_suspicion fault) {
    for (unsigned i = 0; i < h->reserved.count; i++)
        if (h->reserved.items[i].defect.fault.at == fault.at &&
            h->reserved.items[i].defect.fault.code == fault.code)
            return true;
    return false;
}

static void take_stock(hunt *h, const hp_alarm *alarm) {
    const hp_function *freeing =
        alarm->value.low ? hp_last_freeing_call(alarm->structure->trace) : NULL;
    if (!freeing || h->keeps_blocks[freeing->index])
        return;
    h->keeps_blocks[freeing->index] = true;
    for (unsigned i = 0; i < h->reserved.count; i++) {
        reservation r = h->reserved.items[i];
        if (are_cleared(h, r.emptying) && !hp_is_confirmed(h->defects, r.defect.fault))
            HP_PUSH(h->arena, *h->defects, r.defect);
    }
}

static void add_defect(hunt *h, const hp_alarm *alarm) {
    hp_suspicion fault = {alarm->edge->source, alarm->code};
    unsigned kind = hp_alarm_kind(alarm->code);
    if (kind == HP_ENDLESS_LOOP)
        fault.at = hp_waiting_walk(h->translation, alarm->edge);
    if (!fault.at || !can_be_defect(h->task, kind) || hp_is_confirmed(h->defects, fault))
        return;
    hp_cycle cycle = {0};
    if (kind == HP_ENDLESS_LOOP && !hp_find_cycle(h->translation, alarm, h->budget, &cycle))
        return;
    hp_fault details = {.where = fault, .culprit = alarm->value.origin};
    if (hp_is_leak(kind))
        details.culprit = lost_block(h->translation->shapes, alarm->structure,
                                     kind == HP_RESOURCE_LEAK, &details.lost_blocks);
    details.origin = hp_origin_of(alarm->structure->trace, details.culprit);
    if (hp_is_excusable(&h->task->entry, alarm->structure->trace, &details)) {
        hp_spend(h->budget, alarm->structure->trace->serial);
        return;
    }
    hp_functions emptying = hp_emptying_calls(h->guesses.arena, alarm->structure->trace);
    bool cleared = are_cleared(h, emptying);
    if ((!cleared && is_reserved(h, fault)) ||
        !hp_is_certain(&h->guesses, fault, alarm->structure->trace))
        return;
    if (alarm->code == HP_OUT_OF_BOUNDS)
        details.figures = hp_access_figures(h->arena, h->translation->shapes, alarm);
    hp_finding finding = {.check = (hp_check)kind,
                          .level = HP_LEVEL_DEFECT,
                          .place = hp_place_of_instruction(h->arena, fault.at),
                          .message = hp_defect_message(h->arena, &details)};
    if (kind == HP_ENDLESS_LOOP)
        finding.message = hp_endless_message(h->arena, fault.at, &cycle);
    hp_indices serials = hp_add_trace(h->arena, &finding, alarm->structure->trace, &details,
                                      kind == HP_ENDLESS_LOOP ? &cycle : NULL);
    if (h->task->job->pictures)
        hp_add_scenes(h->arena, h->translation, &finding, serials, alarm->structure->trace,
                      &details);
    if (h->task->job->runs)
        finding.run = hp_record_run(h->arena, &h->task->entry, alarm->structure->trace, fault);
    hp_defect defect = {fault, finding, false, false};
    if (cleared)
        HP_PUSH(h->arena, *h->defects, defect);
    else
        HP_PUSH(h->guesses.arena, h->reserved, (reservation){defect, emptying});
}

static bool hear(void *context, const hp_alarm *alarm) {
    hunt *h = context;
    if (alarm->code == HP_CALL_ENDS)
        take_stock(h, alarm);
    else
        add_defect(h, alarm);
    if (!hp_is_leak(alarm->code))
        note_ending(h, alarm);
    if (hp_needs_witness(h->task, h->proof, h->any_leak, h->defects))
        return true;
    hp_cut_short(h->budget, GRACE);
    return awaits_ending(h);
}

static bool has_far_cells(const hp_task *task, const hp_proof *proof) {
    for (unsigned i = 0; i < proof->suspicions.count; i++)
        if (proof->suspicions.items[i].code == HP_UNTRACKED_CELL)
            return true;
    return task->entry.footprint.slot_size;
}

void hp_find_witnesses(const hp_task *task, const hp_proof *proof, bool any_leak, uint64_t steps,
                       hp_defects *defects) {
    if (!hp_needs_witness(task, proof, any_leak, defects))
        return;
    hp_job *job = task->job;
    hp_arena *scratch = hp_arena_new();
    hp_translation_options options = {
        .roles = HP_NEW_ARRAY(scratch, hp_role, task->entry.module->members.count),
        .malloc_never_fails = job->malloc_never_fails,
        .all_numbers = true,
        .unbounded = !(job->checks & 1U << HP_OUT_OF_BOUNDS),
        .search = true,
        .far_cells = has_far_cells(task, proof)};
    hp_translation *t = hp_translate(scratch, &task->entry, task->layout, options);
    hp_budget budget = hp_job_budget(job, scratch, steps);
    hunt h = {task,
              proof,
              any_leak,
              job->arena,
              defects,
              t,
              &budget,
              {.arena = scratch},
              .keeps_blocks = HP_NEW_ARRAY(scratch, bool, task->entry.module->functions.count)};
    hp_structure *empty = hp_structure_new(hp_store_new(scratch, t->shapes->vocab), 0);
    hp_search_options how = {task->order, task->entry.kind == HP_ANY_CALLER ? PATIENCE : 0, NULL};
    hp_search(&t->shapes->program, t->start, empty, (hp_observer){hear, &h}, how, &budget, scratch);
    job->steps += budget.steps;
    hp_arena_delete(scratch);
}
