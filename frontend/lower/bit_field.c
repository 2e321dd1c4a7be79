#include "frontend/lower/bit_field.h"

#include <limits.h>
#include <string.h>

#include "frontend/lower/operator.h"

static const hp_number_type BYTE = {CHAR_BIT, false};

/* Elsewhere the first bit-field may be in the highest bits, and a program can see that. */
static bool is_little_endian(CXCursor cursor) {
    static const char *const machines[] = {"x86_64", "i386-",    "i686-",    "aarch64-",
                                           "arm64",  "riscv32-", "riscv64-", "wasm"};
    CXTargetInfo target =
        clang_getTranslationUnitTargetInfo(clang_Cursor_getTranslationUnit(cursor));
    CXString triple = clang_TargetInfo_getTriple(target);
    bool found = false;
    for (unsigned i = 0; i < HP_COUNT(machines); i++)
        found |= strncmp(clang_getCString(triple), machines[i], strlen(machines[i])) == 0;
    clang_disposeString(triple);
    clang_TargetInfo_dispose(target);
    return found;
}

hp_lvalue hp_bytes_of_bits(hp_lvalue field) {
    hp_lvalue bytes = field;
    bytes.first_bit = bytes.width = 0;
    bytes.type = (hp_type){.kind = HP_OPAQUE_TYPE,
                           .size = (field.first_bit + field.width + CHAR_BIT - 1) / CHAR_BIT,
                           .number = BYTE};
    if (bytes.type.size == 1 && field.type.kind == HP_INTEGER_TYPE &&
        !clang_isVolatileQualifiedType(field.type.clang) && is_little_endian(field.cursor))
        bytes.type.kind = HP_INTEGER_TYPE;
    return bytes;
}

static hp_value with(hp_builder *b, hp_lvalue field, hp_value x, hp_operator op, int64_t y) {
    return y || op == HP_BIT_AND ? hp_arithmetic(b, field.cursor, op, HP_INT64, x, hp_integer(y))
                                 : x;
}

static int64_t mask_of(hp_lvalue field) {
    return (INT64_C(1) << field.width) - 1;
}

/* The value of a field that has these bits. */
static hp_value extended(hp_builder *b, hp_lvalue field, hp_value bits) {
    int64_t sign = field.type.number.is_signed ? INT64_C(1) << (field.width - 1) : 0;
    bits = with(b, field, with(b, field, bits, HP_BIT_XOR, sign), HP_SUBTRACT, sign);
    return hp_arithmetic(b, field.cursor, HP_CONVERT, field.type.number, bits, (hp_value){0});
}

static hp_value any_value(hp_lvalue field) {
    hp_number_type type = field.type.number;
    if (field.width >= type.bits)
        return hp_number_value(hp_any(type));
    return hp_number_value(
        hp_convert(hp_any((hp_number_type){(uint8_t)field.width, type.is_signed}), type));
}

hp_value hp_load_bits(hp_builder *b, hp_lvalue field) {
    hp_lvalue bytes = hp_bytes_of_bits(field);
    hp_value byte = hp_emit_load(b, bytes);
    if (bytes.type.kind == HP_OPAQUE_TYPE)
        return any_value(field);
    byte = with(b, field, byte, HP_SHIFT_RIGHT, field.first_bit);
    return extended(b, field, with(b, field, byte, HP_BIT_AND, mask_of(field)));
}

hp_value hp_store_bits(hp_builder *b, hp_lvalue field, hp_value value) {
    hp_lvalue bytes = hp_bytes_of_bits(field);
    if (bytes.type.kind == HP_OPAQUE_TYPE) {
        hp_emit_fill(b, bytes, HP_UNKNOWN_BYTES);
        return any_value(field);
    }
    hp_value bits = with(b, field, value, HP_BIT_AND, mask_of(field));
    hp_value others = with(b, field, hp_emit_load(b, bytes), HP_BIT_AND,
                           UCHAR_MAX & ~(mask_of(field) << field.first_bit));
    hp_emit_store(b, bytes,
                  hp_arithmetic(b, field.cursor, HP_BIT_OR, BYTE, others,
                                with(b, field, bits, HP_SHIFT_LEFT, field.first_bit)));
    return extended(b, field, bits);
}
