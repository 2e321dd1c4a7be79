#include "frontend/c/protocol.h"

#include "frontend/lower/types.h"

static const hp_instruction *source_of(const hp_event *event) {
    return event->edge->source;
}

const hp_event *hp_last_client_call(const hp_event *newest) {
    while (newest && (newest->kind != HP_CALLED || !source_of(newest)->function->is_client))
        newest = newest->previous;
    return newest;
}

static bool notes_since(const hp_event *call, const hp_event *newest, hp_note_code code) {
    for (; newest != call; newest = newest->previous)
        if (newest->kind == HP_NOTED && newest->code == code)
            return true;
    return false;
}

static const hp_operation *operation_of(const hp_entry *client, const hp_event *call) {
    const hp_operation *o = client->exports->operations.items;
    while (o->function != source_of(call)->callee)
        o++;
    return o;
}

/* A handle that is not null says that all went well. The state can hold an error flag. */
static bool can_report_failure(const hp_operation *o) {
    return o->uses_state ||
           (!o->result &&
            hp_type_from(clang_getCursorResultType(o->function->cursor)).kind != HP_VOID_TYPE);
}

bool hp_breaks_protocol(const hp_entry *client, const hp_event *newest, const hp_fault *fault) {
    const hp_event *last = hp_last_client_call(newest);
    unsigned kind = hp_alarm_kind(fault->where.code);
    if (!last || !fault->where.at->function->written || kind == HP_OUT_OF_BOUNDS ||
        operation_of(client, last)->initialises)
        return true;
    if (kind == HP_NULL_DEREFERENCE || kind == HP_UNINITIALIZED) {
        /* A function that tests the state may pass on a null for finding it not set up. */
        bool as_it_started =
            !fault->origin || !fault->origin->function->written || fault->culprit > last->serial;
        if (client->exports->has_initialiser ||
            (as_it_started && operation_of(client, last)->uses_state))
            return true;
    }
    for (const hp_event *call; (call = hp_last_client_call(last->previous)); last = call)
        if (notes_since(call, last, HP_NOTE_ALLOCATION_FAILED) &&
            can_report_failure(operation_of(client, call)))
            return true;
    return false;
}

const hp_function *hp_last_freeing_call(const hp_event *newest) {
    const hp_event *call = hp_last_client_call(newest);
    return call && notes_since(call, newest, HP_NOTE_FREED) ? source_of(call)->callee : NULL;
}

hp_functions hp_emptying_calls(hp_arena *arena, const hp_event *newest) {
    hp_functions found = {0};
    for (; newest; newest = newest->previous) {
        bool empty =
            newest->kind == HP_NOTED && newest->code == HP_NOTE_STOCK && !newest->value.low;
        const hp_function *function = empty ? hp_last_freeing_call(newest) : NULL;
        if (function)
            HP_PUSH(arena, found, function);
    }
    return found;
}
