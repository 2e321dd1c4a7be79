#include "frontend/lower/lvalue.h"

#include "frontend/lower/expression.h"
#include "frontend/lower/external.h"
#include "frontend/lower/field.h"
#include "frontend/lower/initializer.h"
#include "frontend/lower/operator.h"
#include "frontend/lower/record.h"
#include "frontend/lower/scope.h"
#include "frontend/lower/sizes.h"
#include "frontend/lower/variadic.h"
#include "frontend/models/model_case.h"

/* Constant subscripts up to this are folded into offsets, which then cannot overflow. */
enum { LARGEST_FOLDED = 1 << 24 };

hp_lvalue hp_lvalue_at(hp_builder *b, CXCursor cursor, hp_value pointer, hp_type type) {
    return (hp_lvalue){.type = type,
                       .base = pointer,
                       .member = b->symbols->unnamed,
                       .cursor = cursor,
                       .subject = cursor};
}

static hp_lvalue unsupported(hp_builder *b, CXCursor cursor, const char *what) {
    hp_unsupported(b, cursor, what);
    return hp_lvalue_at(b, cursor, hp_pointer_value(hp_any(HP_INT64)), hp_type_of(cursor));
}

hp_lvalue hp_variable_lvalue(hp_builder *b, CXCursor cursor, CXCursor declaration) {
    hp_type type = hp_type_of(declaration);
    if (clang_getCursorKind(declaration) == CXCursor_FunctionDecl)
        return hp_lvalue_at(b, cursor, hp_function_address(b->symbols, declaration), type);
    const hp_value *slot = hp_cursor_get(&b->variables, declaration);
    if (slot) {
        hp_lvalue local = hp_lvalue_at(b, cursor, *slot, type);
        local.in_slot = b->function->slots.items[slot->slot].object_size < 0;
        return local;
    }
    if (clang_Cursor_hasVarDeclGlobalStorage(declaration) != 1)
        return unsupported(b, cursor, "this name");
    hp_global *global = hp_global_for(b->symbols, declaration);
    global->touched = true;
    if (hp_is_alias(b->symbols, declaration) ||
        (!global->defined && (hp_has_attribute(b->arena, declaration, "weak") ||
                              hp_assembler_name(b->arena, declaration))) ||
        (clang_getCursorLinkage(declaration) != CXLinkage_External &&
         hp_assembler_name(b->arena, declaration)))
        return unsupported(b, cursor, "a weak variable or an alias");
    return hp_lvalue_at(b, cursor, hp_address_of_global(global), type);
}

hp_lvalue hp_field_lvalue(hp_builder *b, hp_lvalue record, CXCursor field) {
    const hp_field *info = hp_field_for(b->symbols, field);
    if (info->offset < 0)
        return unsupported(b, record.cursor, "a member whose offset is unknown");
    record.flexible = info->flexible;
    record.type = info->type;
    record.offset += info->offset;
    record.first_bit = info->first_bit;
    record.width = info->width;
    record.member = info->member;
    return record;
}

hp_lvalue hp_element_lvalue(hp_lvalue array, int64_t index) {
    array.type = hp_pointee(array.type);
    array.offset += index * array.type.size;
    return array;
}

/* Finds `field` in `record` or in its anonymous members, which libclang passes over in silence. */
static bool find_member(hp_builder *b, hp_lvalue *record, CXCursor field) {
    if (clang_equalCursors(
            clang_getCursorSemanticParent(field),
            clang_getCursorDefinition(clang_getTypeDeclaration(record->type.clang)))) {
        *record = hp_field_lvalue(b, *record, field);
        return true;
    }
    hp_cursors fields = hp_fields(b->arena, record->type);
    for (unsigned i = 0; i < fields.count; i++) {
        hp_lvalue inner = hp_field_lvalue(b, *record, fields.items[i]);
        if (clang_Cursor_isAnonymousRecordDecl(clang_getTypeDeclaration(inner.type.clang)) &&
            find_member(b, &inner, field)) {
            *record = inner;
            return true;
        }
    }
    return false;
}

bool hp_find_member(hp_builder *b, hp_lvalue *record, CXCursor cursor) {
    return record->type.kind == HP_RECORD_TYPE &&
           find_member(b, record, clang_getCursorReferenced(cursor));
}

static hp_lvalue dereference(hp_builder *b, CXCursor cursor, CXCursor pointer) {
    hp_lvalue target =
        hp_lvalue_at(b, cursor, hp_lower_value(b, pointer), hp_pointee(hp_type_of(pointer)));
    target.subject = pointer;
    return target;
}

static hp_lvalue lower_member(hp_builder *b, CXCursor cursor) {
    CXCursor operand = hp_last_child(cursor);
    hp_lvalue record = hp_type_of(operand).kind == HP_RECORD_TYPE ? hp_lower_lvalue(b, operand)
                                                                  : dereference(b, cursor, operand);
    record.cursor = cursor;
    return hp_find_member(b, &record, cursor) ? record : unsupported(b, cursor, "this member");
}

/* The access is made at an offset that no object has, so that it ends the proof as any access out
 * of bounds does. It ends a search too, unless that may go on to see if the real access fails. */
static void check_index(hp_builder *b, hp_lvalue element, hp_value index, hp_value limit,
                        bool search_goes_on) {
    unsigned outside = hp_new_location(b);
    hp_go_on_if(b, element.cursor, index, HP_GE, hp_integer(0), outside);
    hp_go_on_if(b, element.cursor, index, HP_LT, limit, outside);
    unsigned inside = b->here;
    b->here = outside;
    if (search_goes_on) {
        hp_emit(b, element.cursor, (hp_instruction){.opcode = HP_IR_IN_PROOF});
        hp_go_to(b, inside);
        b->here = outside;
    }
    if (element.base.kind == HP_NO_VALUE)
        element.base = hp_allocate_static(b, element.cursor, hp_integer(0), (hp_value){0});
    element.offset = INT64_MIN / 2;
    hp_emit_touch(b, element);
    hp_go_to(b, inside);
    b->here = inside;
}

void hp_check_index(hp_builder *b, hp_lvalue element, hp_value index, hp_value limit) {
    check_index(b, element, index, limit, false);
}

/* The bytes before the element `index`, as a constant in each of the cases. The subscript has been
 * checked, so only a search can have an index that is none of them. */
static hp_value split_index(hp_builder *b, hp_lvalue element, hp_value index, int64_t count) {
    hp_value bytes = hp_temporary(b, false);
    unsigned joined = hp_new_location(b);
    for (int64_t i = 0; i < count; i++) {
        unsigned later = hp_new_location(b);
        hp_go_on_if(b, element.cursor, index, HP_EQ, hp_integer(i), later);
        hp_emit_copy(b, element.cursor, bytes, hp_integer(i * element.type.size));
        hp_go_to(b, joined);
        b->here = later;
    }
    hp_emit(b, element.cursor, (hp_instruction){.opcode = HP_IR_IN_PROOF});
    hp_emit_copy(b, element.cursor, bytes,
                 hp_arithmetic(b, element.cursor, HP_MULTIPLY, HP_INT64, index,
                               hp_integer(element.type.size)));
    hp_go_to(b, joined);
    b->here = joined;
    return bytes;
}

/* The length of an array whose varying subscripts are split into cases; or 0. */
static int64_t split_length(hp_builder *b, hp_lvalue element, hp_type whole) {
    int64_t length = whole.clang.kind == CXType_ConstantArray && !element.flexible
                         ? clang_getArraySize(whole.clang)
                         : 0;
    return length <= HP_SHORT_ARRAY && hp_holds_pointers(b->arena, element.type) ? length : 0;
}

static hp_value address_of_element(hp_builder *b, hp_lvalue element, hp_type whole, hp_value index,
                                   bool for_address) {
    int64_t length = split_length(b, element, whole);
    if (length > 0) {
        hp_value bytes = split_index(b, element, index, length + for_address);
        return hp_emit_value(b, element.cursor, true,
                             (hp_instruction){.opcode = HP_IR_OFFSET,
                                              .op = HP_DISPLACE,
                                              .a = element.base,
                                              .b = bytes,
                                              .size = element.type.size});
    }
    return hp_advance(b, element.cursor, element.base, element.type, index, HP_ADD);
}

static bool is_variable(CXCursor array) {
    return clang_getCursorKind(hp_stripped(array)) == CXCursor_DeclRefExpr;
}

/* A variable-length array that is a whole variable ends where its object does. */
static bool has_own_bounds(hp_lvalue element, hp_type whole, CXCursor array) {
    if (whole.clang.kind == CXType_VariableArray)
        return !is_variable(array);
    return whole.clang.kind == CXType_ConstantArray && !element.flexible;
}

/* A search goes on to the real access, which fails if it leaves the whole object. */
static void check_subscript(hp_builder *b, hp_lvalue element, hp_type whole, hp_value index,
                            bool for_address) {
    hp_value limit = hp_length_of(b, whole);
    if (limit.kind == HP_NO_VALUE) {
        hp_unsupported(b, element.cursor, "this variable-length array");
        return;
    }
    if (for_address)
        limit = hp_arithmetic(b, element.cursor, HP_ADD, HP_INT64, limit, hp_integer(1));
    check_index(b, element, index, limit, true);
}

/* With `for_address`, the element is not accessed, so it may be the one past the end. */
static hp_lvalue lower_subscript(hp_builder *b, CXCursor cursor, bool for_address) {
    hp_cursors parts = hp_children(b->arena, cursor);
    if (parts.count != 2)
        return unsupported(b, cursor, "this subscript");
    bool reversed = !hp_gives_pointer(hp_type_of(parts.items[0]));
    CXCursor pointer = parts.items[reversed];
    if (!hp_gives_pointer(hp_type_of(pointer)))
        return unsupported(b, cursor, "a vector");
    hp_value index = {0};
    if (reversed)
        index = hp_lower_value(b, parts.items[0]);
    hp_lvalue element;
    if (hp_type_of(hp_stripped(pointer)).kind == HP_ARRAY_TYPE)
        element = hp_lower_lvalue(b, hp_stripped(pointer));
    else
        element = dereference(b, cursor, pointer);
    if (!reversed)
        index = hp_lower_value(b, parts.items[1]);
    bool is_array = hp_type_of(hp_stripped(pointer)).kind == HP_ARRAY_TYPE;
    hp_type whole = is_array ? element.type : (hp_type){0};
    element.type = hp_pointee(hp_type_of(pointer));
    element.cursor = cursor;
    if (has_own_bounds(element, whole, pointer))
        check_subscript(b, element, whole, index, for_address);
    if (whole.clang.kind == CXType_ConstantArray && element.type.kind == HP_POINTER_TYPE &&
        !element.flexible && clang_getArraySize(whole.clang) <= HP_SHORT_ARRAY)
        element.member = hp_indexed_member(b->symbols, element.member);
    hp_lvalue first = element;
    element.flexible = false;
    if (hp_is_known(index) && index.number.low > -LARGEST_FOLDED &&
        index.number.low < LARGEST_FOLDED && element.type.size >= 0 &&
        element.type.size < LARGEST_FOLDED) {
        element.offset += index.number.low * element.type.size;
        return element;
    }
    unsigned emitted = b->function->code.count;
    element.base = address_of_element(b, first, whole, index, for_address);
    hp_instruction *advance = b->function->code.count > emitted
                                  ? b->function->code.items[b->function->code.count - 1]
                                  : NULL;
    if (advance && advance->opcode == HP_IR_OFFSET) {
        advance->span = whole.kind == HP_ARRAY_TYPE ? whole.size : 0;
        advance->flexible = first.flexible;
        advance->offset = element.offset;
        advance->picks = !for_address;
        advance->accessed = !for_address && hp_is_scalar(element.type);
    }
    if (!for_address && hp_is_case_table(b, pointer)) {
        hp_emit_touch(b, element);
        element.base = hp_change_case(b, cursor, index, element.type.number);
        element.in_slot = true;
    }
    return element;
}

hp_value hp_allocate_static(hp_builder *b, CXCursor cursor, hp_value size, hp_value length) {
    return hp_emit_value(b, cursor, true,
                         (hp_instruction){.opcode = HP_IR_ALLOCATE,
                                          .a = size,
                                          .b = length,
                                          .storage = length.kind ? HP_STRING_LITERAL : HP_STATIC,
                                          .contents = HP_UNKNOWN_BYTES});
}

static hp_lvalue lower_string(hp_builder *b, CXCursor cursor) {
    hp_type type = hp_type_of(cursor);
    hp_instruction make = {.opcode = HP_IR_ALLOCATE,
                           .a = hp_integer(type.size),
                           .storage = HP_STRING_LITERAL,
                           .contents = HP_UNKNOWN_BYTES};
    if (hp_pointee(type).size == 1) {
        make.b = hp_integer(hp_literal_length(b->arena, cursor));
        make.characters = hp_literal_characters(b->arena, cursor);
    }
    return hp_lvalue_at(b, cursor, hp_emit_value(b, cursor, true, make), type);
}

static hp_lvalue lower_compound_literal(hp_builder *b, CXCursor cursor) {
    hp_type type = hp_type_of(cursor);
    if (hp_is_variably_modified(type))
        return unsupported(b, cursor, "a variable-length array");
    hp_value object = b->scope
                          ? hp_add_variable(b, "a compound literal", type, true)
                          : hp_allocate_static(b, cursor, hp_integer(type.size), (hp_value){0});
    hp_lvalue literal = hp_lvalue_at(b, cursor, object, type);
    if (!b->past_label) {
        hp_lower_initializer(b, literal, hp_last_child(cursor));
        return literal;
    }
    /* Its object may have a value from the last time, which the new one is computed from. */
    hp_scope *outer = b->scope;
    hp_lvalue fresh = literal;
    fresh.base = hp_open_temporary(b, cursor, "a compound literal", type.size);
    hp_lower_initializer(b, fresh, hp_last_child(cursor));
    hp_copy_object(b, literal, fresh);
    hp_return_to_scope(b, cursor, outer);
    return literal;
}

hp_lvalue hp_lower_lvalue(hp_builder *b, CXCursor cursor) {
    cursor = hp_stripped(cursor);
    switch (clang_getCursorKind(cursor)) {
    case CXCursor_DeclRefExpr:
        return hp_variable_lvalue(b, cursor, clang_getCursorReferenced(cursor));
    case CXCursor_MemberRefExpr:
        return lower_member(b, cursor);
    case CXCursor_ArraySubscriptExpr:
        return lower_subscript(b, cursor, false);
    case CXCursor_CompoundLiteralExpr:
        return lower_compound_literal(b, cursor);
    case CXCursor_StringLiteral:
        return lower_string(b, cursor);
    case CXCursor_UnaryOperator:
        if (clang_getCursorUnaryOperatorKind(cursor) == CXUnaryOperator_Deref)
            return dereference(b, cursor, hp_last_child(cursor));
        if (clang_getCursorUnaryOperatorKind(cursor) == CXUnaryOperator_Extension)
            return hp_lower_lvalue(b, hp_last_child(cursor));
        break;
    default:
        break;
    }
    if (hp_is_next_argument(cursor))
        return hp_lower_next_argument(b, cursor);
    if (hp_is_record_value(cursor))
        return hp_record_in_temporary(b, cursor);
    return unsupported(b, cursor, "this kind of expression");
}

hp_value hp_lower_address(hp_builder *b, CXCursor operand) {
    operand = hp_stripped(operand);
    hp_refuse_stream_change(b, operand);
    return hp_address_of(b, clang_getCursorKind(operand) == CXCursor_ArraySubscriptExpr
                                ? lower_subscript(b, operand, true)
                                : hp_lower_lvalue(b, operand));
}
