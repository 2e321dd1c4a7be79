#include "frontend/trace/message.h"

#include <assert.h>
#include <string.h>

#include "frontend/report/names.h"
#include "frontend/trace/describe.h"

hp_place hp_place_of_instruction(hp_arena *arena, const hp_instruction *i) {
    if (i->at_end)
        return hp_place_of_end(arena, i->cursor);
    if (clang_isDeclaration(clang_getCursorKind(i->cursor)))
        return hp_place_of_name(arena, i->cursor);
    hp_place place = hp_place_of(arena, i->cursor);
    if (hp_marks_loop(i)) { /* not its whole body */
        place.end_line = place.line;
        place.end_column = place.column + 1;
    }
    return place;
}

CXCursor hp_subject_of(hp_arena *arena, hp_suspicion suspicion) {
    const hp_instruction *i = suspicion.at;
    if (i->opcode != HP_IR_ASSUME)
        return i->subject.kind ? i->subject : clang_getNullCursor();
    enum CXBinaryOperatorKind kind = clang_getCursorBinaryOperatorKind(i->cursor);
    if (kind < CXBinaryOperator_LT || kind > CXBinaryOperator_NE)
        return i->cursor;
    return hp_children(arena, i->cursor).items[(suspicion.code & HP_SECOND_OPERAND) != 0];
}

static const char *subject_text(hp_arena *arena, hp_suspicion suspicion) {
    const hp_instruction *i = suspicion.at;
    return hp_describe(arena, hp_subject_of(arena, suspicion),
                       i->opcode == HP_IR_READ && i->text ? i->text : "a pointer");
}

/* A variable without a name of its own has a phrase instead. */
static const char *quoted(hp_arena *arena, const char *variable) {
    return strchr(variable, ' ') ? variable : hp_format(arena, "'%s'", variable);
}

const char *hp_object_name(hp_arena *arena, const hp_instruction *allocation) {
    if (!allocation || allocation->opcode != HP_IR_ALLOCATE)
        return NULL;
    if (allocation->target.kind == HP_GLOBAL_ADDRESS)
        return hp_format(arena, "'%s'", allocation->target.global->name);
    if (allocation->storage != HP_ON_STACK)
        return NULL;
    return quoted(arena, allocation->function->slots.items[allocation->target.slot].name);
}

static const char *use_of(const hp_instruction *i) {
    if (i->opcode == HP_IR_ASSUME)
        return "compared";
    if (i->opcode == HP_IR_CALLABLE)
        return "called";
    if (i->opcode == HP_IR_FREE)
        return i->pages ? "unmapped" : "freed";
    return "dereferenced";
}

/* The name of the only variable among those that `end` ends which can hold a pointer, or NULL. */
static const char *sole_holder(const hp_instruction *end) {
    const char *name = NULL;
    for (unsigned k = 0; k < end->values.count; k++) {
        const hp_slot *slot = &end->function->slots.items[end->values.items[k].slot];
        if (slot->pointer && name)
            return NULL;
        name = slot->pointer ? slot->name : name;
    }
    return name;
}

static const char *leak_occasion(hp_arena *arena, const hp_instruction *i) {
    if (i->opcode == HP_IR_FREE)
        return hp_format(arena, "when %s is %s", hp_describe(arena, i->subject, "this block"),
                         use_of(i));
    if (i->opcode == HP_IR_FILL && clang_getCursorKind(i->cursor) == CXCursor_CallExpr)
        return "when this call overwrites a pointer";
    if (i->opcode == HP_IR_STORE || i->opcode == HP_IR_FILL)
        return hp_format(arena, "when %s is overwritten", hp_describe(arena, i->cursor, "this"));
    if (i->opcode == HP_IR_END_SCOPE && i->to == HP_EXIT_LOCATION)
        return hp_format(arena, "when '%s' returns", i->function->name);
    if (i->opcode == HP_IR_END_SCOPE && sole_holder(i))
        return hp_format(arena, "when %s goes out of scope", quoted(arena, sole_holder(i)));
    if (i->opcode == HP_IR_END_SCOPE)
        return "when this scope ends";
    const char *variable =
        i->target.kind == HP_SLOT_VALUE ? i->function->slots.items[i->target.slot].name : NULL;
    if (variable)
        return hp_format(arena, "when '%s' is overwritten", variable);
    return i->opcode == HP_IR_RESULT || i->opcode == HP_IR_ALLOCATE ? "when this result is dropped"
                                                                    : "here";
}

static const char *invalid_free_message(hp_arena *arena, const hp_fault *fault,
                                        const char *pointer) {
    const char *object = hp_object_name(arena, fault->origin);
    if (fault->origin && fault->origin->handle)
        return hp_format(arena, "%s is freed, but it is a handle, which must be closed", pointer);
    if (object)
        return hp_format(arena, "%s is freed, but it points to %s, which is not on the heap",
                         pointer, object);
    if (fault->origin && fault->origin->storage != HP_ON_HEAP &&
        clang_getCursorKind(fault->origin->cursor) == CXCursor_CallExpr)
        return hp_format(arena, "%s is freed, but it points to memory that the library keeps",
                         pointer);
    if (fault->origin && fault->origin->storage == HP_STRING_LITERAL)
        return hp_format(arena, "%s is freed, but it points to a string literal", pointer);
    return hp_format(arena, "%s is freed, but it is not the start of a heap block", pointer);
}

/* A call may access several objects, so it is named with the argument. */
static const char *access_text(hp_arena *arena, hp_suspicion suspicion) {
    CXCursor cursor = suspicion.at->cursor;
    if (clang_getCursorKind(cursor) != CXCursor_CallExpr)
        return hp_describe(arena, cursor, "this access");
    return hp_format(arena, "the access of %s to %s", hp_describe(arena, cursor, "this call"),
                     hp_describe(arena, hp_subject_of(arena, suspicion), "its argument"));
}

static const char *handle_text(hp_arena *arena, const hp_instruction *opening) {
    CXCursor callee = opening ? clang_getCursorReferenced(opening->cursor) : clang_getNullCursor();
    const char *kind = opening && !opening->target.pointer ? "descriptor" : "handle";
    kind = opening && opening->pages ? "mapping" : kind;
    return clang_getCursorKind(callee) == CXCursor_FunctionDecl
               ? hp_format(arena, "the open %s from '%s'", kind, hp_spelling(arena, callee))
               : hp_format(arena, "an open %s", kind);
}

const char *hp_defect_message(hp_arena *arena, const hp_fault *fault) {
    const hp_instruction *i = fault->where.at;
    const char *pointer = subject_text(arena, fault->where);
    const char *object = hp_object_name(arena, fault->origin);
    switch (hp_alarm_kind(fault->where.code)) {
    case HP_NULL_DEREFERENCE:
        return hp_format(arena, "%s is null when it is dereferenced", pointer);
    case HP_UNCHECKED_ALLOCATION:
        return hp_format(arena, "%s is dereferenced, but it is null because an allocation failed",
                         pointer);
    case HP_USE_AFTER_FREE:
        return hp_format(arena, "%s is used after it was freed", pointer);
    case HP_USE_AFTER_SCOPE:
        return hp_format(arena, "%s points to %s, whose lifetime has ended", pointer,
                         object ? object : "a local variable");
    case HP_UNINITIALIZED:
        return hp_format(arena, "%s is %s, but it was never set", pointer, use_of(i));
    case HP_DOUBLE_FREE:
        return hp_format(arena, "%s is freed a second time", pointer);
    case HP_INVALID_FREE:
        return invalid_free_message(arena, fault, pointer);
    case HP_USE_AFTER_CLOSE:
        return hp_format(arena, i->handle ? "%s is %s a second time" : "%s is used after it was %s",
                         pointer, fault->origin && fault->origin->pages ? "unmapped" : "closed");
    case HP_RESOURCE_LEAK:
        if (fault->lost_blocks > 1)
            return hp_format(arena, "%u open handles are leaked %s", fault->lost_blocks,
                             leak_occasion(arena, i));
        return hp_format(arena, "%s is leaked %s", handle_text(arena, fault->origin),
                         leak_occasion(arena, i));
    case HP_LEAK:
        if (fault->lost_blocks > 1)
            return hp_format(arena, "%u blocks are leaked %s", fault->lost_blocks,
                             leak_occasion(arena, i));
        return hp_format(arena, "a block is leaked %s", leak_occasion(arena, i));
    case HP_OUT_OF_BOUNDS:
        return hp_format(arena,
                         fault->where.code & HP_IN_LITERAL ? "%s writes to a constant string"
                                                           : "%s lies outside its object",
                         access_text(arena, fault->where));
    default:
        return i->text ? hp_format(arena, "the assertion '%s' fails", i->text)
                       : "this error is reached";
    }
}

static const char *limit_message(hp_arena *arena, hp_suspicion suspicion, const char *pointer) {
    const char *place = access_text(arena, suspicion);
    switch (suspicion.code) {
    case HP_UNKNOWN_POINTER:
        return hp_format(arena, "it is not known what %s points to", pointer);
    case HP_OUT_OF_BOUNDS:
    case HP_OUT_OF_BOUNDS | HP_UNSIZED:
        return hp_format(arena, "%s is not evidently within the bounds of its object", place);
    case HP_OTHER_NAME:
        return hp_format(arena, "%s may be a block that was freed through another pointer",
                         pointer);
    case HP_LENDS_DEAD:
        return hp_format(
            arena, "%s may be unset or dangling when a function without a body gets it", pointer);
    case HP_POINTER_AS_BYTES:
        return hp_format(arena,
                         "%s may touch a stored pointer by an unknown index or as another type, "
                         "which is not supported",
                         place);
    case HP_UNTRACKED_CELL:
        return hp_format(arena,
                         "a pointer is stored in %s, which is not tracked: only members and the "
                         "elements of arrays of pointers are",
                         place);
    case HP_OUT_OF_BOUNDS | HP_IN_LITERAL:
        return hp_format(arena, "%s may write to a string literal", place);
    case HP_NO_MODEL:
        return hp_format(arena, "%s is not supported", suspicion.at->text);
    case HP_VAST_CALLEE:
        return hp_format(arena, "it calls '%s', which leads to too much code to follow",
                         suspicion.at->callee->name);
    case HP_MANY_ANCHORS:
        return "the callers hold too many pointers into what this call is given";
    default:
        return "the heap here has more shared blocks than can be told apart";
    }
}

const char *hp_suspicion_message(hp_arena *arena, hp_suspicion suspicion) {
    const hp_instruction *i = suspicion.at;
    const char *pointer = subject_text(arena, suspicion);
    switch (hp_alarm_kind(suspicion.code)) {
    case HP_NULL_DEREFERENCE:
        return hp_format(arena, "%s may be null when it is dereferenced", pointer);
    case HP_UNCHECKED_ALLOCATION:
        return hp_format(arena, "%s may be null because an allocation failed", pointer);
    case HP_USE_AFTER_FREE:
        return hp_format(arena, "%s may be used after it was freed", pointer);
    case HP_USE_AFTER_SCOPE:
        return hp_format(arena, "%s may point to a local variable whose lifetime has ended",
                         pointer);
    case HP_UNINITIALIZED:
        return hp_format(arena, "%s may be %s before it is set", pointer, use_of(i));
    case HP_DOUBLE_FREE:
        return hp_format(arena, "%s may be freed a second time", pointer);
    case HP_INVALID_FREE:
        return hp_format(arena, "%s may not be the start of a heap block when it is freed",
                         pointer);
    case HP_USE_AFTER_CLOSE:
        return hp_format(arena, "%s may be %s after it was closed", pointer,
                         i->handle ? "closed again" : "used");
    case HP_RESOURCE_LEAK:
        return hp_format(arena, "an open handle may be leaked %s", leak_occasion(arena, i));
    case HP_LEAK:
        return hp_format(arena, "a block may be leaked %s", leak_occasion(arena, i));
    case HP_ASSERTION:
        return i->text ? hp_format(arena, "the assertion '%s' may fail", i->text)
                       : "this error may be reached";
    default:
        return limit_message(arena, suspicion, pointer);
    }
}

const char *hp_alarm_name(unsigned code) {
    static const char *const limits[] = {"unknown-pointer",
                                         "pointer-as-bytes",
                                         "untracked-cell",
                                         "other-name",
                                         "lends-dead",
                                         "no-model",
                                         "vast-callee",
                                         "many-anchors",
                                         "crowded",
                                         "run-ends",
                                         "call-ends",
                                         "assumes-text",
                                         "assumes-live",
                                         "assumes-separate",
                                         "assumes-not-null",
                                         "assumes-test-is-idle",
                                         "assumes-block",
                                         "assumes-string",
                                         "assumes-in-string",
                                         "assumes-count",
                                         "assumes-range",
                                         "assumes-subscript",
                                         "assumes-steady",
                                         "assumes-no-pointer",
                                         "assumes-overwritten-held",
                                         "assumes-dropped-held",
                                         "assumes-open"};
    static_assert(HP_COUNT(limits) == HP_ALARM_KINDS - HP_CHECK_COUNT, "every alarm needs a name");
    unsigned kind = hp_alarm_kind(code);
    return kind < HP_CHECK_COUNT ? hp_check_name((hp_check)kind) : limits[kind - HP_CHECK_COUNT];
}
