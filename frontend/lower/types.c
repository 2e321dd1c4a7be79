#include "frontend/lower/types.h"

#include <limits.h>

#include "frontend/shape/terms.h"

static hp_type_kind kind_of(enum CXTypeKind kind) {
    switch (kind) {
    case CXType_Void:
        return HP_VOID_TYPE;
    case CXType_Pointer:
    case CXType_NullPtr:
        return HP_POINTER_TYPE;
    case CXType_Record:
        return HP_RECORD_TYPE;
    case CXType_ConstantArray:
    case CXType_IncompleteArray:
    case CXType_VariableArray:
        return HP_ARRAY_TYPE;
    case CXType_FunctionProto:
    case CXType_FunctionNoProto:
        return HP_FUNCTION_TYPE;
    case CXType_Int128:
    case CXType_UInt128:
    case CXType_Float:
    case CXType_Double:
    case CXType_LongDouble:
    case CXType_Float128:
    case CXType_Float16:
    case CXType_Half:
    case CXType_Complex:
        return HP_OPAQUE_TYPE;
    default:
        return kind >= CXType_Bool && kind <= CXType_LongLong ? HP_INTEGER_TYPE : HP_OTHER_TYPE;
    }
}

hp_type hp_type_from(CXType type) {
    type = clang_getCanonicalType(type);
    if (type.kind == CXType_Atomic) { /* with one thread, it is as any other scalar */
        hp_type plain = hp_type_from(clang_Type_getValueType(type));
        if (hp_is_scalar(plain))
            return plain;
    }
    CXType underlying = type;
    if (type.kind == CXType_Enum)
        underlying =
            clang_getCanonicalType(clang_getEnumDeclIntegerType(clang_getTypeDeclaration(type)));
    hp_type result = {kind_of(underlying.kind), type, -1, HP_INT64};
    if (result.kind == HP_VOID_TYPE || result.kind == HP_FUNCTION_TYPE)
        result.size = 1; /* as GNU C counts in pointer arithmetic */
    else if (type.kind != CXType_Invalid)
        result.size = clang_Type_getSizeOf(type);
    if (result.kind == HP_INTEGER_TYPE)
        result.number =
            (hp_number_type){underlying.kind == CXType_Bool ? 1 : (uint8_t)(result.size * CHAR_BIT),
                             underlying.kind >= CXType_Char_S};
    return result;
}

static enum CXChildVisitResult find_pointer_to_pointer(CXCursor cursor, CXCursor parent,
                                                       CXClientData data) {
    (void)parent;
    (void)data;
    return hp_pointee(hp_type_of(cursor)).kind == HP_POINTER_TYPE ? CXChildVisit_Break
                                                                  : CXChildVisit_Continue;
}

/* Whether an expression to which libclang gives an array or function type really has one. It shows
 * a parameter declared as one, and each expression of that type, as it was written. */
static bool designates(CXCursor cursor) {
    CXCursor child = hp_last_child(cursor);
    switch (clang_getCursorKind(cursor)) {
    case CXCursor_DeclRefExpr:
        return clang_getCursorKind(clang_getCursorReferenced(cursor)) != CXCursor_ParmDecl;
    case CXCursor_ParenExpr:
        return designates(child);
    case CXCursor_UnaryOperator:
        if (clang_getCursorUnaryOperatorKind(cursor) == CXUnaryOperator_Deref)
            return hp_pointee(hp_type_of(child)).kind != HP_POINTER_TYPE;
        return clang_getCursorUnaryOperatorKind(cursor) == CXUnaryOperator_Extension &&
               designates(child);
    case CXCursor_UnexposedExpr: /* __func__ */
        return clang_getCursorKind(child) == CXCursor_StringLiteral;
    case CXCursor_ArraySubscriptExpr:
        return !clang_visitChildren(cursor, find_pointer_to_pointer, NULL);
    case CXCursor_MemberRefExpr:
    case CXCursor_StringLiteral:
    case CXCursor_CompoundLiteralExpr:
        return true;
    default:
        return clang_isDeclaration(clang_getCursorKind(cursor)) &&
               clang_getCursorKind(cursor) != CXCursor_ParmDecl;
    }
}

hp_type hp_address_type(CXCursor cursor) {
    CXTargetInfo target =
        clang_getTranslationUnitTargetInfo(clang_Cursor_getTranslationUnit(cursor));
    hp_type type = {HP_POINTER_TYPE, .size = clang_TargetInfo_getPointerWidth(target) / CHAR_BIT,
                    .number = HP_INT64};
    clang_TargetInfo_dispose(target);
    return type;
}

hp_type hp_type_of(CXCursor cursor) {
    hp_type type = hp_type_from(clang_getCursorType(cursor));
    if ((type.kind == HP_ARRAY_TYPE || type.kind == HP_FUNCTION_TYPE) && !designates(cursor)) {
        type.kind = HP_POINTER_TYPE;
        type.size = hp_address_type(cursor).size;
    }
    return type;
}

hp_type hp_pointee(hp_type type) {
    switch (kind_of(type.clang.kind)) {
    case HP_ARRAY_TYPE:
        return hp_type_from(clang_getArrayElementType(type.clang));
    case HP_FUNCTION_TYPE:
        return hp_type_from(type.clang);
    default:
        return hp_type_from(clang_getPointeeType(type.clang));
    }
}

bool hp_is_union(hp_type type) {
    return clang_getCursorKind(clang_getTypeDeclaration(type.clang)) == CXCursor_UnionDecl;
}

typedef struct {
    hp_arena *arena;
    hp_cursors list;
} collector;

static enum CXVisitorResult collect_field(CXCursor field, CXClientData data) {
    collector *c = data;
    if (!clang_Cursor_isBitField(field) || *hp_spelling(c->arena, field))
        HP_PUSH(c->arena, c->list, field);
    return CXVisit_Continue;
}

hp_cursors hp_fields(hp_arena *arena, hp_type record) {
    collector c = {.arena = arena};
    clang_Type_visitFields(record.clang, collect_field, &c);
    return c.list;
}

static uint64_t places_from(hp_arena *arena, hp_type type, int64_t offset) {
    if (type.kind == HP_POINTER_TYPE)
        return offset % HP_PLACE_UNIT ? 0 : UINT64_C(1) << offset / HP_PLACE_UNIT;
    uint64_t places = 0;
    hp_cursors fields = type.kind == HP_RECORD_TYPE ? hp_fields(arena, type) : (hp_cursors){0};
    for (unsigned i = 0; i < fields.count; i++) {
        int64_t bits = clang_Cursor_getOffsetOfField(fields.items[i]);
        if (bits >= 0)
            places |= places_from(arena, hp_type_of(fields.items[i]), offset + (bits / CHAR_BIT));
    }
    return places;
}

uint64_t hp_pointer_places(hp_arena *arena, hp_type type) {
    enum { LARGEST = 64 * HP_PLACE_UNIT, MOST_POINTERS = 4 };
    if (type.kind != HP_RECORD_TYPE || type.size <= 0 || type.size > LARGEST)
        return 0;
    uint64_t places = places_from(arena, type, 0);
    return __builtin_popcountll(places) <= MOST_POINTERS ? places : 0;
}

bool hp_holds_pointers(hp_arena *arena, hp_type type) {
    if (type.kind == HP_ARRAY_TYPE)
        return hp_holds_pointers(arena, hp_pointee(type));
    if (type.kind != HP_RECORD_TYPE)
        return type.kind == HP_POINTER_TYPE || type.kind == HP_OTHER_TYPE;
    hp_cursors fields = hp_fields(arena, type);
    for (unsigned i = 0; i < fields.count; i++)
        if (hp_holds_pointers(arena, hp_type_of(fields.items[i])))
            return true;
    return false;
}

const char *hp_unsupported_value(hp_type type) {
    switch (type.clang.kind) {
    case CXType_Atomic:
        return "an atomic struct";
    case CXType_Vector:
    case CXType_ExtVector:
        return "a vector";
    case CXType_Record:
        return "a struct used as a value";
    default:
        return "a value of this type";
    }
}

bool hp_is_variably_modified(hp_type type) {
    if (type.clang.kind == CXType_VariableArray)
        return true;
    return (type.kind == HP_POINTER_TYPE || type.kind == HP_ARRAY_TYPE) &&
           hp_is_variably_modified(hp_pointee(type));
}
