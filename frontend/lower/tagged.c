#include "frontend/lower/tagged.h"

#include "frontend/lower/operator.h"

static hp_value offset(hp_builder *b, CXCursor cursor, hp_operator op, hp_value pointer,
                       hp_value operand) {
    return hp_emit_value(
        b, cursor, true,
        (hp_instruction){.opcode = HP_IR_OFFSET, .op = op, .a = pointer, .b = operand});
}

/* Sets, flips or clears bits of the tag by an operand that is not constant, by its cases. */
static hp_value apply_tag(hp_builder *b, CXCursor cursor, hp_operator op, hp_type type,
                          hp_value pointer, hp_value tag) {
    hp_value result = hp_temporary(b, true);
    unsigned joined = hp_new_location(b);
    hp_temporaries saved = hp_save_temporaries(b);
    for (int64_t bits = 0; bits <= HP_TAG_BITS; bits++) {
        unsigned other = hp_new_location(b);
        hp_value operand = hp_integer(op == HP_BIT_AND ? ~bits : bits);
        hp_go_on_if(b, cursor, tag, HP_EQ, operand, other);
        hp_emit_copy(b, cursor, result, offset(b, cursor, op, pointer, operand));
        hp_go_to(b, joined);
        hp_restore_temporaries(b, saved);
        b->here = other;
    }
    hp_value number = hp_arithmetic(b, cursor, op, type.number, pointer, tag);
    hp_emit_copy(b, cursor, result, hp_kept_as(b, cursor, number, true, HP_INT64));
    hp_go_to(b, joined);
    b->here = joined;
    return result;
}

static hp_value low_bits(hp_builder *b, CXCursor cursor, hp_type type, hp_value pointer,
                         int64_t mask) {
    hp_value tag = hp_emit_value(
        b, cursor, false, (hp_instruction){.opcode = HP_IR_TAG, .type = HP_INT64, .a = pointer});
    return hp_arithmetic(b, cursor, HP_BIT_AND, type.number, tag, hp_integer(mask));
}

static hp_value with_constant(hp_builder *b, CXCursor cursor, hp_operator op, hp_type type,
                              hp_value pointer, int64_t n) {
    bool small = (n & ~(int64_t)HP_TAG_BITS) == 0;
    if (op == HP_ADD || (op == HP_SUBTRACT && n != INT64_MIN)) {
        bool fixed = clang_getCursorKind(cursor) == CXCursor_BinaryOperator;
        return offset(b, cursor, fixed ? HP_DISPLACE : HP_ADD, pointer,
                      hp_integer(op == HP_ADD ? n : -n));
    }
    if (op == HP_BIT_AND ? (n | HP_TAG_BITS) == -1 : (op == HP_BIT_OR || op == HP_BIT_XOR) && small)
        return offset(b, cursor, op, pointer, hp_integer(n));
    if (op == HP_BIT_AND && small)
        return low_bits(b, cursor, type, pointer, n);
    if (op == HP_REMAINDER && !type.number.is_signed && n > 0 && (HP_TAG_BITS + 1) % n == 0)
        return low_bits(b, cursor, type, pointer, n - 1);
    return hp_arithmetic(b, cursor, op, type.number, pointer, hp_integer(n));
}

hp_value hp_combine_words(hp_builder *b, CXCursor cursor, hp_operator op, hp_type type, hp_value x,
                          hp_value y) {
    bool commutes = op == HP_ADD || op == HP_BIT_AND || op == HP_BIT_OR || op == HP_BIT_XOR;
    if (!x.pointer && commutes)
        return hp_combine_words(b, cursor, op, type, y, x);
    if (x.pointer && !y.pointer && !hp_is_code_address(x)) {
        if (hp_is_known(y))
            return with_constant(b, cursor, op, type, x, y.number.low);
        if (op == HP_ADD)
            return offset(b, cursor, op, x, y);
        if (op == HP_BIT_OR || op == HP_BIT_XOR || op == HP_BIT_AND)
            return apply_tag(b, cursor, op, type, x, y);
    }
    if (x.pointer && y.pointer && op == HP_SUBTRACT) {
        hp_value bytes = hp_emit_value(b, cursor, false,
                                       (hp_instruction){.opcode = HP_IR_DISTANCE, .a = x, .b = y});
        return hp_arithmetic(b, cursor, HP_CONVERT, type.number, bytes, (hp_value){0});
    }
    return hp_arithmetic(b, cursor, op, type.number, x, y);
}
