#include "frontend/lower/sizes.h"

#include "frontend/lower/expression.h"
#include "frontend/lower/operator.h"
#include "frontend/lower/scope.h"

/* Clang makes a type of its own for each variable length that is written. */
static const hp_array_size *measure_of(const hp_builder *b, hp_type type) {
    CXType plain = clang_getUnqualifiedType(type.clang);
    for (unsigned i = b->array_sizes.count; i-- > 0;)
        if (clang_equalTypes(b->array_sizes.items[i].type, plain))
            return &b->array_sizes.items[i];
    return NULL;
}

hp_value hp_size_of(const hp_builder *b, hp_type type) {
    if (type.size >= 0)
        return hp_integer(type.size);
    const hp_array_size *m = measure_of(b, type);
    return m ? m->size : (hp_value){0};
}

hp_value hp_length_of(const hp_builder *b, hp_type type) {
    if (type.clang.kind == CXType_ConstantArray)
        return hp_integer(clang_getArraySize(type.clang));
    const hp_array_size *m = measure_of(b, type);
    return m ? m->length : (hp_value){0};
}

static hp_value keep(hp_builder *b, CXCursor cursor, hp_value value) {
    hp_value kept = hp_add_variable(b, "a size", (hp_type){.kind = HP_INTEGER_TYPE}, false);
    hp_emit_copy(b, cursor, kept, value);
    return kept;
}

/* An array whose length is negative, or so large that its size wraps, has no usable element. */
static hp_value multiply(hp_builder *b, CXCursor cursor, hp_value length, hp_value stride) {
    int64_t widest = hp_is_known(stride) ? stride.number.low : INT32_MAX;
    hp_value size = hp_temporary(b, false);
    unsigned absurd = hp_new_location(b);
    unsigned joined = hp_new_location(b);
    hp_go_on_if(b, cursor, length, HP_GE, hp_integer(0), absurd);
    hp_go_on_if(b, cursor, length, HP_LE, hp_integer(INT64_MAX / (widest > 0 ? widest : 1)),
                absurd);
    hp_go_on_if(b, cursor, stride, HP_LE, hp_integer(widest), absurd);
    hp_emit_copy(b, cursor, size, hp_arithmetic(b, cursor, HP_MULTIPLY, HP_INT64, length, stride));
    hp_go_to(b, joined);
    b->here = absurd;
    hp_emit_copy(b, cursor, size, hp_number_value(hp_range(HP_INT64, 0, INT64_MAX)));
    hp_go_to(b, joined);
    b->here = joined;
    return size;
}

/* `written` is the same type as `type`, with its typedef names. libclang lists the `lengths` from
 * the innermost out, after the operand of any `typeof`. */
static bool measure_type(hp_builder *b, CXCursor cursor, CXType written, hp_type type,
                         hp_cursors lengths) {
    if (!hp_is_variably_modified(type))
        return true;
    if (written.kind == CXType_Pointer)
        return measure_type(b, cursor, clang_getPointeeType(written), hp_pointee(type), lengths);
    CXType element = clang_getArrayElementType(written);
    if (element.kind == CXType_Invalid) /* a name for a type that was measured before */
        return !lengths.count;
    if (written.kind != CXType_IncompleteArray && !lengths.count--)
        return false;
    if (written.kind != CXType_VariableArray)
        return measure_type(b, cursor, element, hp_pointee(type), lengths);
    hp_value length = keep(b, cursor, hp_lower_value(b, lengths.items[lengths.count]));
    if (!measure_type(b, cursor, element, hp_pointee(type), lengths))
        return false;
    hp_value stride = hp_size_of(b, hp_pointee(type));
    if (stride.kind == HP_NO_VALUE)
        return false;
    hp_array_size m = {clang_getUnqualifiedType(type.clang), length,
                       keep(b, cursor, multiply(b, cursor, length, stride))};
    HP_PUSH(b->arena, b->array_sizes, m);
    return true;
}

bool hp_lower_sizes(hp_builder *b, CXCursor cursor) {
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    hp_type type = hp_type_of(cursor);
    if (!hp_is_variably_modified(type))
        return true;
    hp_cursors parts = hp_children(b->arena, cursor);
    bool has_value = kind == CXCursor_CStyleCastExpr ||
                     !clang_Cursor_isNull(clang_Cursor_getVarDeclInitializer(cursor));
    hp_cursors lengths = {0};
    for (unsigned i = 0; i + has_value < parts.count; i++)
        if (clang_isExpression(clang_getCursorKind(parts.items[i])))
            HP_PUSH(b->arena, lengths, parts.items[i]);
    CXType written = kind == CXCursor_TypedefDecl ? clang_getTypedefDeclUnderlyingType(cursor)
                                                  : clang_getCursorType(cursor);
    /* An array with an initializer may have a length that is not written. */
    bool measured = b->scope && !(has_value && type.kind == HP_ARRAY_TYPE) &&
                    measure_type(b, cursor, written, type, lengths);
    if (!measured)
        hp_unsupported(b, cursor, "this variable-length array");
    return measured;
}
