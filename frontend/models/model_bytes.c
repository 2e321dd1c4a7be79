#include "frontend/models/model_bytes.h"

#include <string.h>

/* How many objects of `type` make exactly `size` bytes; 0 if none do, or too many to track. */
static int64_t whole_objects(hp_type type, hp_value size) {
    bool sized = (type.kind == HP_RECORD_TYPE || hp_is_scalar(type)) && type.size > 1;
    if (!sized || !hp_is_known(size) || size.number.low <= 0 || size.number.low % type.size)
        return 0;
    return size.number.low / type.size <= HP_SHORT_ARRAY ? size.number.low / type.size : 0;
}

static bool is_same_type(hp_type x, hp_type y) {
    return clang_equalTypes(clang_getUnqualifiedType(x.clang), clang_getUnqualifiedType(y.clang));
}

/* Copies as an assignment would, so that the members are tracked. Two objects of one type that
 * hold pointers are the same or apart, but the elements of an array, or a header of plain numbers,
 * may be moved onto themselves. */
static bool copy_by_type(hp_use *u, unsigned to, unsigned from, bool may_overlap) {
    hp_type type = hp_written_pointee(u, to);
    int64_t count = whole_objects(type, hp_argument_value(u, 2));
    bool pointers = count && hp_holds_pointers(u->b->arena, type);
    if (!count || !is_same_type(type, hp_written_pointee(u, from)) ||
        (may_overlap ? count > 1 || !pointers : count > 1 && !pointers))
        return false;
    hp_lvalue target = hp_argument_target(u, to, type);
    hp_lvalue source = hp_argument_target(u, from, type);
    for (; count; count--, target.offset += type.size, source.offset += type.size)
        hp_copy_object(u->b, target, source);
    return true;
}

static void copy_bytes(hp_use *u, unsigned to, unsigned from, bool may_overlap) {
    hp_value size = hp_argument_value(u, 2);
    hp_value target = hp_argument_value(u, to);
    const char *text = hp_argument_text(u, from);
    if (text && hp_is_known(size) && (uint64_t)size.number.low == strlen(text) + 1) {
        hp_write_string(u, to, target, hp_exactly(hp_size(size.number.low - 1)));
    } else if (!copy_by_type(u, to, from, may_overlap)) {
        /* The move can name only one of its two pointers in a message. */
        hp_value source = hp_argument_value(u, from);
        hp_emit_read(u, from, source, hp_exactly(size));
        hp_emit(u->b, u->call.cursor,
                (hp_instruction){.opcode = HP_IR_MOVE,
                                 .a = target,
                                 .b = source,
                                 .c = size,
                                 .member = u->b->symbols->unnamed,
                                 .subject = u->call.arguments.items[to].cursor});
    }
}

hp_value hp_model_memcpy(hp_use *u) {
    copy_bytes(u, 0, 1, false);
    return hp_argument_value(u, 0);
}

hp_value hp_model_memmove(hp_use *u) {
    copy_bytes(u, 0, 1, true);
    return hp_argument_value(u, 0);
}

hp_value hp_model_mempcpy(hp_use *u) {
    return hp_add_bytes(u, hp_model_memcpy(u), hp_argument_value(u, 2));
}

hp_value hp_model_bcopy(hp_use *u) {
    copy_bytes(u, 1, 0, true);
    return hp_unknown_result(u);
}

hp_value hp_model_memset(hp_use *u) {
    hp_value start = hp_argument_value(u, 0);
    hp_emit_write(u, 0, start, hp_exactly(hp_argument_value(u, 2)),
                  hp_is_known_byte(hp_argument_value(u, 1), true) ? HP_ZERO_BYTES
                                                                  : HP_UNKNOWN_BYTES);
    return start;
}

hp_value hp_model_bzero(hp_use *u) {
    hp_emit_write(u, 0, hp_argument_value(u, 0), hp_exactly(hp_argument_value(u, 1)),
                  HP_ZERO_BYTES);
    return hp_unknown_result(u);
}
