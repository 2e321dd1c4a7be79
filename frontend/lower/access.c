#include "frontend/lower/access.h"

#include "frontend/lower/bit_field.h"
#include "frontend/lower/lvalue.h"
#include "frontend/lower/operator.h"

static hp_instruction access_to(hp_opcode opcode, hp_lvalue place) {
    return (hp_instruction){.opcode = opcode,
                            .a = place.base,
                            .offset = place.offset,
                            .size = place.type.size,
                            .type = place.type.number,
                            .member = place.member,
                            .subject = place.subject};
}

hp_value hp_address_of(hp_builder *b, hp_lvalue of) {
    if (of.in_slot) {
        CXCursor declaration = b->function->slots.items[of.base.slot].declaration;
        if (!hp_cursor_get(&b->in_memory, declaration))
            hp_cursor_put(&b->in_memory, b->arena, declaration, b->function);
        b->found_in_memory = true;
        return hp_pointer_value(hp_any(HP_INT64));
    }
    of.member->addressed |= of.type.kind != HP_RECORD_TYPE;
    return hp_displace(b, of.cursor, of.base, of.offset, of.type);
}

static bool holds_pointer(hp_lvalue place) {
    if (place.in_slot)
        return place.base.pointer;
    if (!hp_is_word(place.type))
        return place.type.kind == HP_POINTER_TYPE;
    return place.member->carries ||
           (place.base.kind == HP_GLOBAL_ADDRESS && place.base.global->carries);
}

void hp_emit_touch(hp_builder *b, hp_lvalue place) {
    hp_emit(b, place.cursor, access_to(HP_IR_LOAD, place));
}

hp_value hp_emit_load(hp_builder *b, hp_lvalue from) {
    hp_type type = from.type;
    if (type.kind == HP_ARRAY_TYPE || type.kind == HP_FUNCTION_TYPE)
        return hp_address_of(b, from);
    if (type.kind == HP_VOID_TYPE)
        return (hp_value){0};
    if (type.kind == HP_OTHER_TYPE || type.size < 0)
        return hp_unsupported(b, from.cursor, hp_unsupported_value(type));
    if (from.width)
        return hp_load_bits(b, from);
    /* What is volatile may be changed from outside, unless nothing can have its address. */
    bool tracked =
        holds_pointer(from) || (type.kind == HP_INTEGER_TYPE &&
                                (from.in_slot || !clang_isVolatileQualifiedType(type.clang)));
    if (tracked && from.in_slot)
        return from.base;
    if (tracked)
        return hp_emit_value(b, from.cursor, holds_pointer(from), access_to(HP_IR_LOAD, from));
    if (!from.in_slot && (type.kind != HP_RECORD_TYPE || clang_isVolatileQualifiedType(type.clang)))
        hp_emit_touch(b, from);
    return hp_number_value(hp_any(type.number));
}

void hp_emit_fill(hp_builder *b, hp_lvalue to, hp_contents contents) {
    hp_instruction fill = access_to(HP_IR_FILL, to);
    fill.contents = contents;
    if (to.type.size < 0)
        hp_unsupported(b, to.cursor, "an object of unknown size");
    else if (to.type.size > 0)
        hp_emit(b, to.cursor, fill);
}

hp_value hp_emit_store(hp_builder *b, hp_lvalue to, hp_value value) {
    if (!hp_is_scalar(to.type))
        return hp_unsupported(b, to.cursor, hp_unsupported_value(to.type));
    if (to.width)
        return hp_store_bits(b, to, hp_kept_as(b, to.cursor, value, false, to.type.number));
    if (to.type.kind == HP_OPAQUE_TYPE) {
        if (!to.in_slot)
            hp_emit_fill(b, to, HP_UNKNOWN_BYTES);
        return hp_number_value(hp_any(to.type.number));
    }
    value = hp_kept_as(b, to.cursor, value, holds_pointer(to), to.type.number);
    if (to.in_slot) {
        hp_emit_copy(b, to.cursor, to.base, value);
        return to.base;
    }
    hp_instruction store = access_to(HP_IR_STORE, to);
    store.b = value;
    bool enumerated = to.type.number.bits == 1 || to.type.clang.kind == CXType_Enum;
    to.member->varies |= to.member->name && !enumerated && !hp_is_known(value);
    hp_emit(b, to.cursor, store);
    return value;
}

/* A copy gives a member no value that it does not have elsewhere. */
static void copy_scalar(hp_builder *b, hp_lvalue to, hp_lvalue from) {
    bool varies = to.member->varies;
    hp_emit_store(b, to, hp_emit_load(b, from));
    if (to.member == from.member)
        to.member->varies = varies;
}

static void copy_bytes(hp_builder *b, hp_lvalue to, hp_lvalue from) {
    if (to.type.kind == HP_ARRAY_TYPE && !hp_holds_pointers(b->arena, to.type)) {
        hp_emit_touch(b, from);
        hp_emit_fill(b, to, HP_UNKNOWN_BYTES);
        return;
    }
    hp_instruction move = {.opcode = HP_IR_MOVE,
                           .c = hp_integer(to.type.size),
                           .member = to.member,
                           .subject = to.subject};
    move.b = hp_displace(b, from.cursor, from.base, from.offset, from.type);
    move.a = hp_displace(b, to.cursor, to.base, to.offset, to.type);
    hp_emit(b, to.cursor, move);
}

void hp_copy_object(hp_builder *b, hp_lvalue to, hp_lvalue from) {
    hp_temporaries saved = hp_save_temporaries(b);
    hp_type type = to.type;
    bool is_array = type.kind == HP_ARRAY_TYPE;
    int64_t length = is_array ? clang_getArraySize(type.clang) : 0;
    if (type.kind == HP_RECORD_TYPE && !hp_is_union(type)) {
        hp_cursors fields = hp_fields(b->arena, type);
        for (unsigned i = 0; i < fields.count; i++)
            hp_copy_object(b, hp_field_lvalue(b, to, fields.items[i]),
                           hp_field_lvalue(b, from, fields.items[i]));
    } else if (is_array && length <= HP_SHORT_ARRAY) {
        for (int64_t i = 0; i < length; i++)
            hp_copy_object(b, hp_element_lvalue(to, i), hp_element_lvalue(from, i));
    } else if (is_array || type.kind == HP_RECORD_TYPE) {
        copy_bytes(b, to, from);
    } else if (to.width) {
        copy_scalar(b, hp_bytes_of_bits(to), hp_bytes_of_bits(from));
    } else {
        copy_scalar(b, to, from);
    }
    hp_restore_temporaries(b, saved);
}
