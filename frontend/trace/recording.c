#include "frontend/trace/recording.h"

#include <inttypes.h>
#include <string.h>

#include "core/arithmetic.h"
#include "frontend/lower/types.h"
#include "frontend/trace/describe.h"
#include "frontend/trace/rerun.h"

typedef struct {
    hp_arena *arena;
    hp_recording *run;
    hp_number *symbols;   /* by the serial of its choice: the range that each has in the end */
    const char **numbers; /* by slot: the inputs that our own caller holds */
} recorder;

static const char *literal_for(hp_arena *arena, hp_number range) {
    int64_t value = hp_nearest_zero(range);
    if (!range.type.is_signed)
        return hp_format(arena, value < 0 ? "%" PRIu64 "U" : "%" PRIu64, (uint64_t)value);
    return value == INT64_MIN ? "(-9223372036854775807 - 1)" : hp_format(arena, "%" PRId64, value);
}

/* Empty if it is called through a pointer. */
static const char *callee_of(hp_arena *arena, const hp_instruction *i) {
    CXCursor callee = clang_getCursorReferenced(i->cursor);
    return clang_getCursorKind(callee) == CXCursor_FunctionDecl ? hp_spelling(arena, callee) : "";
}

static void add_choice(recorder *r, const hp_instruction *i, hp_choice_kind kind,
                       const char *value) {
    HP_PUSH(
        r->arena, r->run->choices,
        (hp_run_choice){kind, hp_place_of_instruction(r->arena, i), callee_of(r->arena, i), value});
}

static const char *handle_name(recorder *r, hp_value slot) {
    if (r->run->handles <= slot.slot)
        r->run->handles = slot.slot + 1;
    return hp_format(r->arena, "replay_handles[%u]", slot.slot);
}

static bool is_handle(const hp_function *caller, hp_value value) {
    return value.kind == HP_SLOT_VALUE && caller->slots.items[value.slot].name;
}

static const char *argument_text(recorder *r, const hp_instruction *call, unsigned n) {
    hp_value value = call->values.items[n];
    hp_type type = hp_type_of(clang_Cursor_getArgument(call->callee->cursor, n));
    if (type.kind == HP_RECORD_TYPE)
        return hp_format(r->arena, "(%s){0}",
                         hp_take_string(r->arena, clang_getTypeSpelling(type.clang)));
    if (is_handle(call->function, value))
        return hp_format(r->arena, "%s ? %s : replay_memory()", handle_name(r, value),
                         handle_name(r, value));
    if (type.kind == HP_POINTER_TYPE)
        return strcmp(call->callee->name, "main") == 0 ? "replay_words()" : "replay_memory()";
    return value.kind == HP_SLOT_VALUE && r->numbers[value.slot] ? r->numbers[value.slot] : "0";
}

static hp_value result_of(const hp_instruction *call) {
    for (unsigned k = 0; k < call->function->code.count; k++)
        if (call->function->code.items[k]->from == call->to)
            return call->function->code.items[k]->target;
    return (hp_value){0};
}

static void add_call(recorder *r, const hp_instruction *call) {
    hp_arena *arena = r->arena;
    const char *text = "";
    for (int n = 0; n < clang_Cursor_getNumArguments(call->callee->cursor); n++)
        text = hp_format(arena, "%s%s%s", text, n ? ", " : "", argument_text(r, call, (unsigned)n));
    text = hp_format(arena, "%s(%s)", call->callee->name, text);
    if (hp_type_from(clang_getCursorResultType(call->callee->cursor)).kind == HP_POINTER_TYPE) {
        hp_value result = result_of(call);
        text = hp_format(
            arena, "%s = (void *)%s",
            is_handle(call->function, result) ? handle_name(r, result) : "replay_result", text);
    }
    CXTranslationUnit unit = clang_Cursor_getTranslationUnit(call->callee->cursor);
    HP_PUSH(arena, r->run->calls,
            (hp_run_call){text, hp_take_string(arena, clang_getTranslationUnitSpelling(unit))});
}

/* What our own caller of the entries does. */
static void follow_caller(recorder *r, const hp_event *event) {
    const hp_instruction *i = event->edge->source;
    bool kept = event->kind == HP_NOTED && event->code == HP_NOTE_KEPT;
    if (event->kind == HP_CHOSEN && i->opcode == HP_IR_INPUT)
        r->numbers[i->target.slot] = literal_for(r->arena, r->symbols[event->serial]);
    else if (event->kind == HP_CALLED && i->callee->written)
        add_call(r, i);
    else if (kept && is_handle(i->function, i->target))
        HP_PUSH(r->arena, r->run->calls,
                (hp_run_call){
                    hp_format(r->arena, "%s = %s", handle_name(r, i->target),
                              i->opcode == HP_IR_COPY ? handle_name(r, i->a) : "replay_memory()"),
                    NULL});
}

static void follow_program(recorder *r, const hp_event *event) {
    const hp_instruction *i = event->edge->source;
    bool allocates = event->kind == HP_NOTED && i->opcode == HP_IR_ALLOCATE && !i->descriptor &&
                     (i->storage == HP_ON_HEAP || i->may_fail);
    if (event->kind == HP_CHOSEN)
        add_choice(r, i, i->opcode == HP_IR_INPUT ? HP_GIVES_RESULT : HP_GIVES_CONTENTS,
                   literal_for(r->arena, r->symbols[event->serial]));
    else if (allocates && event->code == HP_NOTE_ALLOCATED)
        add_choice(r, i, HP_SUCCEEDS, NULL);
    else if (allocates && event->code == HP_NOTE_ALLOCATION_FAILED)
        add_choice(r, i, HP_FAILS, NULL);
}

hp_recording *hp_record_run(hp_arena *arena, const hp_entry *entry, const hp_event *newest,
                            hp_suspicion fault) {
    hp_arena *scratch = hp_arena_new();
    uint32_t count = newest ? newest->serial : 0;
    const hp_function *caller = entry->function->is_client ? entry->function : entry->start;
    recorder r = {arena, HP_NEW(arena, hp_recording), HP_NEW_ARRAY(scratch, hp_number, count + 1),
                  HP_NEW_ARRAY(scratch, const char *, caller->slots.count)};
    const hp_event **events = count ? hp_events_by_serial(scratch, newest) : NULL;
    for (uint32_t n = 1; n <= count; n++)
        if (events[n]->kind == HP_CHOSEN || events[n]->kind == HP_NARROWED)
            r.symbols[events[n]->value.origin] = events[n]->value;
    for (uint32_t n = 1; n <= count; n++) {
        const hp_instruction *i = events[n]->edge->source;
        if (i->function == caller)
            follow_caller(&r, events[n]);
        else if (i->function->written)
            follow_program(&r, events[n]);
    }
    r.run->from_start = entry->kind == HP_PROGRAM_START;
    r.run->frees = fault.at->opcode == HP_IR_FREE;
    r.run->accesses = fault.at->opcode >= HP_IR_LOAD && fault.at->opcode <= HP_IR_TERMINATE;
    hp_arena_delete(scratch);
    return r.run;
}
