#include "frontend/trace/rerun.h"

enum { MOST_STEPS = 4000000 };

const hp_event **hp_events_by_serial(hp_arena *arena, const hp_event *newest) {
    const hp_event **events =
        HP_NEW_ARRAY(arena, const hp_event *, newest ? newest->serial + 1 : 1);
    for (; newest; newest = newest->previous)
        events[newest->serial] = newest;
    return events;
}

static bool ignore(void *context, const hp_alarm *alarm) {
    (void)context;
    (void)alarm;
    return true;
}

uint64_t hp_rerun(hp_arena *arena, const hp_translation *t, const hp_replay *replay,
                  const hp_observer *observer) {
    hp_structure *empty = hp_structure_new(hp_store_new(arena, t->shapes->vocab), 0);
    hp_budget budget = {.limit = MOST_STEPS};
    hp_search(&t->shapes->program, t->start, empty,
              observer ? *observer : (hp_observer){ignore, NULL},
              (hp_search_options){.replay = replay}, &budget, arena);
    return budget.steps;
}

unsigned hp_accessed_node(const hp_translation *t, const hp_structure *s, const hp_instruction *i,
                          int64_t *address) {
    if (!i->a.pointer || i->a.kind == HP_CONSTANT_VALUE)
        return HP_NO_NODE;
    bool global = i->a.kind == HP_GLOBAL_ADDRESS;
    const hp_predicate *base =
        global ? t->globals[i->a.global->index]
               : t->shapes->variables[i->function->slots.items[i->a.slot].pointer_index];
    hp_number offset = global ? hp_exact(HP_INT64, 0) : hp_registers(s)[i->a.slot];
    *address = (int64_t)((uint64_t)offset.low + (uint64_t)i->offset);
    return hp_is_single(offset) ? hp_next_in(s, hp_row(s, base, 0), 0) : HP_NO_NODE;
}
