#include "frontend/c/witness.h"

#include "core/search.h"
#include "frontend/c/message.h"
#include "frontend/c/trace.h"

typedef struct {
    hp_task *task;
    const hp_proof *proof;
    bool any_leak;
    hp_arena *arena;
    hp_defects *defects;
    const hp_shapes *shapes;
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
    return kind < HP_CHECK_COUNT && task->session->checks & 1U << kind &&
           (kind != HP_ASSERTION || task->entry.kind == HP_PROGRAM_START);
}

bool hp_needs_witness(const hp_task *task, const hp_proof *proof, bool any_leak,
                      const hp_defects *defects) {
    for (unsigned i = 0; i < proof->suspicions.count; i++) {
        hp_suspicion s = proof->suspicions.items[i];
        if (s.code == HP_MANY_ANCHORS || s.code == HP_NOT_IN_BOUNDS ||
            s.code == HP_POINTER_AS_BYTES || s.code == HP_UNTRACKED_CELL)
            return true; /* a concrete run may get past these */
        if (can_be_defect(task, hp_alarm_kind(s.code)) &&
            !confirms(defects, s, any_leak && s.code == HP_LEAK))
            return true;
    }
    return !proof->complete;
}

/* Of the lost blocks, one that has just lost a reference if there is any. */
static uint32_t lost_block(const hp_shapes *shapes, const hp_structure *s, unsigned *count) {
    uint32_t identity = 0;
    HP_EACH_IN(node, s, hp_row(s, shapes->target, 0)) {
        ++*count;
        if (!identity || hp_get(s, shapes->old, node, 0) == HP_TRUE)
            identity = hp_columns(s, node)[shapes->identity_column].origin;
    }
    return identity;
}

static bool hear(void *context, const hp_alarm *alarm) {
    hunt *h = context;
    hp_suspicion fault = {alarm->edge->source, alarm->code};
    unsigned kind = hp_alarm_kind(alarm->code);
    if (!can_be_defect(h->task, kind) || hp_is_confirmed(h->defects, fault))
        return true;
    hp_fault details = {fault, alarm->value.origin, 0, NULL};
    if (kind == HP_LEAK)
        details.culprit = lost_block(h->shapes, alarm->structure, &details.lost_blocks);
    details.origin = hp_origin_of(alarm->structure->trace, details.culprit);
    hp_finding finding = {.check = (hp_check)kind,
                          .level = HP_LEVEL_DEFECT,
                          .place = hp_place_of_instruction(h->arena, fault.at),
                          .message = hp_defect_message(h->arena, &details)};
    hp_add_trace(h->arena, &finding, alarm->structure->trace, &details);
    HP_PUSH(h->arena, *h->defects, (hp_defect){fault, finding});
    return hp_needs_witness(h->task, h->proof, h->any_leak, h->defects);
}

void hp_find_witnesses(hp_task *task, const hp_proof *proof, bool any_leak, uint64_t steps,
                       hp_arena *arena, hp_defects *defects) {
    if (!hp_needs_witness(task, proof, any_leak, defects))
        return;
    hp_session *session = task->session;
    hp_arena *scratch = hp_arena_new();
    hp_translation_options options = {
        .roles = HP_NEW_ARRAY(scratch, hp_role, task->entry.module->members.count),
        .malloc_never_fails = session->malloc_never_fails,
        .all_numbers = true};
    hp_translation *t = hp_translate(scratch, &task->entry, task->layout, options);
    hunt h = {task, proof, any_leak, arena, defects, t->shapes};
    hp_budget budget = hp_session_budget(session, scratch, steps);
    hp_structure *empty = hp_structure_new(hp_store_new(scratch, t->shapes->vocab), 0);
    hp_search(&t->shapes->program, t->start, empty, (hp_observer){hear, &h}, &budget, scratch);
    session->steps += budget.steps;
    hp_arena_delete(scratch);
}
