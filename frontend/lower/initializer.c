#include "frontend/lower/initializer.h"

#include "frontend/lower/designator.h"
#include "frontend/lower/expression.h"
#include "frontend/lower/record.h"

/* A static table with more pointers than this would crowd out the members of the structs. */
enum { MOST_POINTERS = 12 };

/* Whether each byte of the struct `target` that can be read gets a value of its own. */
static bool covers_members(hp_builder *b, hp_assignments all, hp_lvalue target) {
    if (target.type.kind != HP_RECORD_TYPE || hp_is_union(target.type))
        return false;
    unsigned count = 0;
    for (unsigned i = 0; i < all.count; i++)
        count += all.items[i].depth == 1 && !all.items[i].part.width;
    return count == hp_fields(b->arena, target.type).count;
}

static int64_t count_pointers(hp_arena *arena, hp_type type) {
    if (type.kind == HP_ARRAY_TYPE)
        return clang_getArraySize(type.clang) * count_pointers(arena, hp_pointee(type));
    if (type.kind != HP_RECORD_TYPE)
        return type.kind == HP_POINTER_TYPE;
    int64_t count = 0;
    hp_cursors fields = hp_fields(arena, type);
    for (unsigned i = 0; i < fields.count; i++)
        count += count_pointers(arena, hp_type_of(fields.items[i]));
    return count;
}

/* The object of such a table has unknown contents; constants.h reads it without one. */
static bool is_long_table(hp_builder *b, hp_type type, hp_cursors values) {
    if (b->scope || type.kind != HP_ARRAY_TYPE || values.count < 2)
        return false;
    int64_t pointers = count_pointers(b->arena, type);
    return pointers ? pointers > MOST_POINTERS : values.count > HP_SHORT_ARRAY;
}

static void initialize_aggregate(hp_builder *b, hp_lvalue target, CXCursor list,
                                 hp_cursors values) {
    if (is_long_table(b, target.type, values)) {
        hp_hide_calls(b->symbols, list);
        hp_emit_fill(b, target, HP_UNKNOWN_BYTES);
        return;
    }
    hp_assignments all = {0};
    CXCursor misplaced = hp_assign_parts(b, b->function->cursor, target, values, &all);
    if (!clang_Cursor_isNull(misplaced)) {
        hp_unsupported(b, misplaced, "this initializer");
        hp_hide_calls(b->symbols, b->function->cursor);
        return;
    }
    bool zeroed = !covers_members(b, all, target);
    if (zeroed)
        hp_emit_fill(b, target, HP_ZERO_BYTES);
    for (unsigned i = 0; i < all.count; i++) {
        if (zeroed && hp_is_zero(all.items[i].value))
            continue;
        hp_temporaries saved = hp_save_temporaries(b);
        hp_lower_initializer(b, all.items[i].part, all.items[i].value);
        hp_restore_temporaries(b, saved);
    }
}

static void initialize_string(hp_builder *b, hp_lvalue target, CXCursor literal) {
    hp_emit_fill(b, target, HP_UNKNOWN_BYTES);
    if (hp_pointee(target.type).size != 1)
        return;
    int64_t length = hp_literal_length(b->arena, literal);
    if (length < target.type.size)
        hp_emit(b, target.cursor,
                (hp_instruction){.opcode = HP_IR_TERMINATE,
                                 .a = hp_address_of(b, target),
                                 .b = hp_integer(length),
                                 .characters = hp_literal_characters(b->arena, literal),
                                 .subject = target.subject});
}

void hp_lower_initializer(hp_builder *b, hp_lvalue target, CXCursor initializer) {
    hp_type type = target.type;
    if (clang_getCursorKind(initializer) == CXCursor_InitListExpr) {
        hp_cursors values = hp_children(b->arena, initializer);
        bool braced_string = type.kind == HP_ARRAY_TYPE && values.count == 1 &&
                             clang_getCursorKind(values.items[0]) != CXCursor_InitListExpr &&
                             hp_is_for_whole(type, values.items[0]);
        if (hp_is_aggregate(type) && !braced_string) {
            initialize_aggregate(b, target, initializer, values);
        } else if (values.count > 1) {
            hp_unsupported(b, initializer,
                           hp_is_scalar(type) ? "this initializer" : hp_unsupported_value(type));
        } else if (values.count) {
            hp_lower_initializer(b, target, values.items[0]);
        } else {
            hp_emit_store(b, target, hp_number_value(hp_exact(type.number, 0)));
        }
    } else if (type.kind == HP_RECORD_TYPE) {
        hp_lower_record(b, target, initializer);
    } else if (type.kind == HP_ARRAY_TYPE && hp_is_for_whole(type, initializer)) {
        initialize_string(b, target, hp_stripped(initializer));
    } else {
        hp_emit_store(b, target, hp_lower_as(b, initializer, type));
    }
}
