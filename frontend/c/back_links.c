#include "frontend/c/back_links.h"

static const hp_instruction *source_of(const hp_event *event) {
    return event->edge->source;
}

static bool is_access(const hp_event *event, hp_opcode opcode) {
    return event->kind == HP_NOTED && event->code == HP_NOTE_GIVEN_POINTER &&
           source_of(event)->opcode == opcode;
}

/* The serial of the last access before it to the same pointer, or 0. */
static uint32_t earlier_access(const hp_event *const *events, uint32_t load) {
    for (uint32_t serial = load - 1; serial; serial--)
        if ((is_access(events[serial], HP_IR_LOAD) || is_access(events[serial], HP_IR_STORE)) &&
            events[serial]->value.origin == events[load]->value.origin &&
            source_of(events[serial])->member == source_of(events[load])->member)
            return serial;
    return 0;
}

/* Rather than being an argument or a global, which are taken to be separate. */
static bool was_linked_to(const hp_event *const *events, const hp_event *access) {
    return source_of(events[access->value.origin])->opcode == HP_IR_LOAD;
}

static bool may_overwrite(const hp_event *const *events, const hp_event *store,
                          const hp_event *load) {
    const hp_member *written = source_of(store)->member;
    const hp_member *read = source_of(load)->member;
    if (store->value.origin == load->value.origin)
        return false;
    if (was_linked_to(events, store) && (!written->name || !read->name))
        return true;
    return written == read && (was_linked_to(events, store) || was_linked_to(events, load));
}

/* A link that should have led back may have been found null, so that the block stayed linked. */
static bool finds_null(const hp_event *const *events, uint32_t from, uint32_t to) {
    for (uint32_t serial = from + 1; serial < to; serial++)
        if (events[serial]->kind == HP_NOTED && events[serial]->code == HP_NOTE_NULL &&
            source_of(events[serial])->opcode == HP_IR_ASSUME &&
            events[serial]->value.origin > from)
            return true;
    return false;
}

bool hp_needs_no_back_link(const hp_event *const *events, uint32_t count, const hp_fault *fault,
                           uint32_t cause) {
    unsigned kind = hp_alarm_kind(fault->where.code);
    bool stayed_linked =
        (kind == HP_USE_AFTER_FREE || kind == HP_DOUBLE_FREE || kind == HP_USE_AFTER_CLOSE) &&
        fault->origin && fault->origin->opcode == HP_IR_LOAD &&
        finds_null(events, fault->culprit, cause);
    for (uint32_t load = 1; load <= count; load++) {
        uint32_t before = is_access(events[load], HP_IR_LOAD) ? earlier_access(events, load) : 0;
        if (before && stayed_linked && load > cause)
            return true;
        for (uint32_t store = before; before && store < load; store++)
            if (is_access(events[store], HP_IR_STORE) &&
                may_overwrite(events, events[store], events[load]))
                return true;
    }
    return false;
}
