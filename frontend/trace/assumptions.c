#include "frontend/trace/assumptions.h"

#include <inttypes.h>
#include <string.h>

#include "frontend/entry/script.h"
#include "frontend/lower/types.h"
#include "frontend/trace/describe.h"
#include "frontend/trace/message.h"

static const char *parameter_text(hp_arena *arena, const hp_function *about,
                                  const hp_function *entry, unsigned index) {
    const char *name = hp_spelling(arena, clang_Cursor_getArgument(entry->cursor, index));
    return about == entry ? hp_format(arena, "'%s' is not null", name)
                          : hp_format(arena, "'%s' is not given null for '%s'", entry->name, name);
}

static const char *count_text(hp_arena *arena, const hp_function *about, const hp_function *entry,
                              unsigned index) {
    CXCursor pointer = clang_Cursor_getArgument(entry->cursor, index);
    CXCursor count = clang_Cursor_getArgument(entry->cursor, (unsigned)hp_count_for(entry, index));
    return hp_format(arena, "'%s'%s points to at least '%s' %s", hp_spelling(arena, pointer),
                     about == entry ? "" : hp_format(arena, " of '%s'", entry->name),
                     hp_spelling(arena, count),
                     hp_pointee(hp_type_of(pointer)).size > 1 ? "elements" : "bytes");
}

static const char *place_name(const hp_instruction *load) {
    return load->member->name ? load->member->name : load->a.global->name;
}

/* "in each 'struct s' from outside, " for the load of a member. */
static const char *holder_text(hp_arena *arena, const hp_instruction *load) {
    CXCursor member = clang_getCursorReferenced(load->cursor);
    if (!load->member->name)
        return "";
    if (clang_getCursorKind(member) != CXCursor_FieldDecl ||
        clang_Cursor_isAnonymous(clang_getCursorSemanticParent(member)))
        return "in each struct from outside, ";
    CXType record = clang_getCursorType(clang_getCursorSemanticParent(member));
    return hp_format(arena, "in each '%s' from outside, ",
                     hp_take_string(arena, clang_getTypeSpelling(record)));
}

static const char *capacity_text(hp_arena *arena, const hp_capacity *capacity) {
    return hp_format(arena, "%s'%s' is null or points to %s '%s' %s",
                     holder_text(arena, capacity->pointer), place_name(capacity->pointer),
                     capacity->inclusive ? "more than" : "at least", place_name(capacity->count),
                     capacity->stride > 1 ? "elements" : "bytes");
}

static const char *range_text(hp_arena *arena, const hp_instruction *load) {
    return hp_format(arena,
                     "%s'%s' is from 0 to %" PRId64 ", as is all that the program puts there",
                     holder_text(arena, load), load->member->name, load->member->range.high);
}

static bool may_hold_pointers(hp_arena *arena, CXCursor pointer) {
    hp_type block = hp_pointee(hp_type_of(hp_stripped(pointer)));
    return block.kind == HP_VOID_TYPE || block.size < 0 || hp_holds_pointers(arena, block);
}

/* That of a text which need not be terminated if it has so many bytes; or 0. */
static unsigned width_of(hp_assumption a) {
    bool is_field = a.code == HP_ASSUMES_COUNT && a.parameter >= HP_FIRST_LENGTH &&
                    a.parameter < HP_FIRST_CAPACITY;
    return is_field ? a.parameter - HP_FIRST_LENGTH : 0;
}

/* What holds at one place. */
static const char *local_text(hp_arena *arena, hp_assumption a) {
    CXCursor subject = hp_subject_of(arena, (hp_suspicion){a.at, a.code});
    const char *pointer = hp_describe(arena, subject, "the pointer");
    switch (a.code) {
    case HP_ASSUMES_BLOCK:
        return hp_format(
            arena, "%s is null, or a heap block that no other pointer in use leads to%s", pointer,
            may_hold_pointers(arena, subject) ? " and that holds no last pointer to another block"
                                              : "");
    case HP_ASSUMES_STRING:
        return hp_format(arena, "%s points to a terminated string", pointer);
    case HP_ASSUMES_IN_STRING:
    case HP_ASSUMES_COUNT:
        pointer = a.at->opcode == HP_IR_MOVE ? "the argument from outside" : pointer;
        return hp_format(
            arena, "the text that %s points into was given as a terminated string%s", pointer,
            width_of(a) ? hp_format(arena, ", or with at least %u bytes", width_of(a)) : "");
    case HP_ASSUMES_SUBSCRIPT:
        return hp_format(arena, "%s is within its array; the subscript comes from outside untested",
                         hp_describe(arena, a.at->cursor, "the element"));
    case HP_ASSUMES_NO_POINTER:
        return hp_format(arena, "%s is a number, and does not overlap a stored pointer",
                         hp_describe(arena, a.at->cursor, "what is accessed"));
    case HP_ASSUMES_OVERWRITTEN_HELD:
        return hp_format(arena, "what the outside left in %s is not the last pointer to a block",
                         a.at->opcode == HP_IR_STORE
                             ? hp_describe(arena, a.at->cursor, "the place written")
                             : "the bytes written");
    case HP_ASSUMES_DROPPED_HELD:
        return "the block that is dropped here is also held, or was released, by the outside";
    default:
        return hp_format(arena, "%s, which comes from outside untested, is not null", pointer);
    }
}

static const char *text_of(hp_arena *arena, const hp_function_result *result,
                           const hp_function *about, const hp_entry *entry, hp_assumption a) {
    if (a.code == HP_ASSUMES_TEXT)
        return a.at->text;
    if (a.code == HP_ASSUMES_LIVE)
        return "each pointer that comes from outside is null, or points to a live object that is "
               "as large as the type through which it is used";
    if (a.code == HP_ASSUMES_OPEN)
        return "each stream or descriptor that comes from outside, or from a computation, is open, "
               "and is not closed under another name";
    if (a.code == HP_ASSUMES_SEPARATE)
        return "a pointer that is stored in an outside object is not also read or written through "
               "a second path to that object";
    if (a.code == HP_ASSUMES_STEADY)
        return "a number or a character that is written to an outside object is not also read "
               "through a second path to that object";
    if (a.code == HP_ASSUMES_RANGE)
        return range_text(arena, a.at);
    if (a.code == HP_ASSUMES_COUNT && a.parameter >= HP_FIRST_CAPACITY)
        return capacity_text(arena,
                             entry->module->capacities.items[a.parameter - HP_FIRST_CAPACITY]);
    if (a.code == HP_ASSUMES_COUNT && !width_of(a))
        return count_text(arena, about, entry->function, a.parameter - 1);
    if (a.parameter && !width_of(a) && entry->function->written)
        return parameter_text(arena, about, entry->function, a.parameter - 1);
    hp_place place = hp_place_of_instruction(arena, a.at);
    bool same_file = strcmp(place.file, result->place.file) == 0;
    return hp_format(arena, "line %u%s%s: %s", place.line, same_file ? "" : " of ",
                     same_file ? "" : place.file, local_text(arena, a));
}

static bool is_implied(const hp_proof *proof, hp_assumption a) {
    for (unsigned i = 0; width_of(a) && i < proof->assumptions.count; i++) {
        hp_assumption other = proof->assumptions.items[i];
        if (other.at == a.at &&
            (other.code == HP_ASSUMES_IN_STRING || width_of(other) > width_of(a)))
            return true;
    }
    return false;
}

void hp_drop_implied(hp_arena *arena, hp_proof *proof) {
    hp_proof all = *proof;
    memset(&proof->assumptions, 0, sizeof proof->assumptions);
    for (unsigned i = 0; i < all.assumptions.count; i++)
        if (!is_implied(&all, all.assumptions.items[i]))
            HP_PUSH(arena, proof->assumptions, all.assumptions.items[i]);
}

void hp_add_assumption(hp_arena *arena, hp_function_result *result, const hp_function *about,
                       const hp_entry *entry, hp_assumption assumption) {
    const char *text = text_of(arena, result, about, entry, assumption);
    for (unsigned i = 0; i < result->assumptions.count; i++)
        if (strcmp(result->assumptions.items[i], text) == 0)
            return;
    HP_PUSH(arena, result->assumptions, text);
}
