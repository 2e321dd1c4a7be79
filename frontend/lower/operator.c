#include "frontend/lower/operator.h"

#include "frontend/lower/sizes.h"

#include <limits.h>

void hp_test_value(hp_builder *b, CXCursor cursor, hp_value value, hp_type type, unsigned yes,
                   unsigned no) {
    hp_value zero = hp_number_value(hp_exact(type.number, 0));
    zero.pointer = value.pointer;
    hp_emit_test(b, cursor, value, HP_NE, zero, type.number, yes, no);
}

hp_value hp_truth_value(hp_builder *b, CXCursor cursor, hp_number_type type, unsigned yes,
                        unsigned no) {
    hp_value result = hp_temporary(b, false);
    unsigned joined = hp_new_location(b);
    for (int truth = 0; truth < 2; truth++) {
        b->here = truth ? yes : no;
        hp_emit_copy(b, cursor, result, hp_number_value(hp_exact(type, truth)));
        hp_go_to(b, joined);
    }
    b->here = joined;
    return result;
}

hp_value hp_arithmetic(hp_builder *b, CXCursor cursor, hp_operator op, hp_number_type type,
                       hp_value x, hp_value y) {
    x = hp_kept_as(b, cursor, x, false, type);
    y = hp_kept_as(b, cursor, y, false, type);
    if (x.kind != HP_CONSTANT_VALUE || (op != HP_CONVERT && y.kind != HP_CONSTANT_VALUE))
        return hp_emit_value(
            b, cursor, false,
            (hp_instruction){.opcode = HP_IR_COMPUTE, .op = op, .type = type, .a = x, .b = y});
    hp_number result = hp_compute(op, type, x.number, y.number);
    return hp_number_value(hp_is_single(result) ? hp_exact(type, result.low) : result);
}

static hp_value to_bool(hp_builder *b, CXCursor cursor, hp_value value, hp_type from, hp_type to) {
    if (hp_is_known(value))
        return hp_number_value(hp_exact(to.number, value.number.low != 0));
    if (value.kind == HP_CONSTANT_VALUE)
        return hp_number_value(hp_any(to.number));
    unsigned yes = hp_new_location(b);
    unsigned no = hp_new_location(b);
    hp_test_value(b, cursor, value, from, yes, no);
    return hp_truth_value(b, cursor, to.number, yes, no);
}

static hp_value to_integer(hp_builder *b, CXCursor cursor, hp_value value, hp_type from,
                           hp_type to) {
    bool unchanged = from.kind == HP_INTEGER_TYPE && hp_fits(hp_any(from.number), to.number);
    if (to.number.bits == 1 && !unchanged)
        return to_bool(b, cursor, value, from, to);
    if (value.pointer) {
        bool whole = hp_is_word(to) && (from.kind != HP_POINTER_TYPE || from.size == to.size);
        if (whole && (value.kind != HP_CONSTANT_VALUE || hp_is_code_address(value)))
            return value;
        return hp_kept_as(b, cursor, value, false, to.number);
    }
    if (unchanged && value.kind != HP_CONSTANT_VALUE)
        return value;
    return hp_arithmetic(b, cursor, HP_CONVERT, to.number, value, (hp_value){0});
}

hp_value hp_cast(hp_builder *b, CXCursor cursor, hp_value value, hp_type from, hp_type to) {
    if (to.kind == HP_VOID_TYPE)
        return (hp_value){0};
    if (value.kind == HP_NO_VALUE || !hp_is_scalar(to) ||
        !(hp_is_scalar(from) || hp_gives_pointer(from))) {
        value = hp_unsupported(b, cursor, hp_unsupported_value(hp_is_scalar(to) ? from : to));
        value.pointer = to.kind == HP_POINTER_TYPE;
        return value;
    }
    if (to.kind == HP_INTEGER_TYPE)
        return to_integer(b, cursor, value, from, to);
    if (to.kind == HP_OPAQUE_TYPE) {
        hp_kept_as(b, cursor, value, false, HP_INT64);
        return hp_number_value(hp_any(HP_INT64));
    }
    if (!value.pointer && to.size * CHAR_BIT < HP_INT64.bits && !hp_is_known(value))
        return hp_pointer_value(hp_any(HP_INT64));
    return hp_kept_as(b, cursor, value, true, HP_INT64);
}

static hp_value offset_by(hp_builder *b, CXCursor cursor, hp_value pointer, hp_value bytes,
                          hp_operator op, hp_type part) {
    if (hp_is_known(bytes) && bytes.number.low == 0)
        return pointer;
    if (hp_is_code_address(pointer))
        return hp_pointer_value(hp_any(HP_INT64));
    if (hp_is_known(pointer) && hp_is_known(bytes))
        return hp_pointer_value(hp_arithmetic(b, cursor, HP_ADD, HP_INT64, pointer, bytes).number);
    return hp_emit_value(
        b, cursor, true,
        (hp_instruction){.opcode = HP_IR_OFFSET,
                         .op = op,
                         .a = pointer,
                         .b = bytes,
                         .size = part.size,
                         .places = op == HP_ADD ? hp_pointer_places(b->arena, part) : 0,
                         .to_pointer = part.kind == HP_POINTER_TYPE});
}

hp_value hp_displace(hp_builder *b, CXCursor cursor, hp_value pointer, int64_t bytes,
                     hp_type part) {
    return offset_by(b, cursor, pointer, hp_number_value(hp_exact(HP_INT64, bytes)), HP_DISPLACE,
                     part);
}

/* Whether the sum `cursor` is like `header + 1` or `(char *)header + sizeof *header`. */
static bool passes_header(CXCursor cursor, hp_type element, int64_t bytes) {
    return element.kind == HP_RECORD_TYPE ? bytes == element.size
                                          : hp_contains_kind(cursor, CXCursor_UnaryExpr) ||
                                                hp_contains_kind(cursor, CXCursor_CStyleCastExpr);
}

hp_value hp_advance(hp_builder *b, CXCursor cursor, hp_value pointer, hp_type element,
                    hp_value count, hp_operator op) {
    hp_value stride = hp_size_of(b, element);
    if (stride.kind == HP_NO_VALUE) {
        hp_unsupported(b, cursor, "an element of variable size");
        return pointer;
    }
    if (op == HP_SUBTRACT)
        stride = hp_arithmetic(b, cursor, HP_SUBTRACT, HP_INT64, hp_integer(0), stride);
    hp_value bytes = hp_arithmetic(b, cursor, HP_MULTIPLY, HP_INT64, count, stride);
    /* A constant finds an enclosing object, or what lies behind a header. Anything else may be a
     * step of a walk, which must not make ever more exact offsets. */
    bool fixed = clang_getCursorKind(cursor) == CXCursor_BinaryOperator && hp_is_known(bytes) &&
                 (bytes.number.low < 0 || passes_header(cursor, element, bytes.number.low));
    return offset_by(b, cursor, pointer, bytes, fixed ? HP_DISPLACE : HP_ADD, element);
}
