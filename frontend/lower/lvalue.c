#include "frontend/lower/lvalue.h"

#include "frontend/lower/expression.h"
#include "frontend/lower/initializer.h"
#include "frontend/lower/operator.h"
#include "frontend/lower/printing.h"
#include "frontend/lower/scope.h"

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

static hp_instruction access_to(hp_opcode opcode, hp_lvalue place) {
    return (hp_instruction){.opcode = opcode,
                            .a = place.base,
                            .offset = place.offset,
                            .size = place.type.size,
                            .type = place.type.number,
                            .member = place.member,
                            .subject = place.subject};
}

hp_lvalue hp_variable_lvalue(hp_builder *b, CXCursor cursor, CXCursor declaration) {
    hp_type type = hp_type_of(declaration);
    if (clang_getCursorKind(declaration) == CXCursor_FunctionDecl) {
        hp_function *function = hp_function_for(b->symbols, declaration);
        if (function)
            function->hidden_call = true;
        hp_number address = hp_any(HP_INT64);
        address.nonzero = !hp_has_attribute(b->arena, declaration, "weak");
        return hp_lvalue_at(b, cursor, hp_pointer_value(address), type);
    }
    const hp_value *slot = hp_cursor_get(&b->variables, declaration);
    if (slot) {
        hp_lvalue local = hp_lvalue_at(b, cursor, *slot, type);
        local.in_slot = b->function->slots.items[slot->slot].object_size < 0;
        return local;
    }
    if (clang_Cursor_hasVarDeclGlobalStorage(declaration) != 1)
        return unsupported(b, cursor, "this name");
    const hp_global *global = hp_global_for(b->symbols, declaration);
    if (hp_has_attribute(b->arena, global->cursor, "alias") ||
        hp_contains_kind(declaration, CXCursor_AsmLabelAttr) ||
        (!global->defined && hp_has_attribute(b->arena, declaration, "weak")))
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
    if (record.type.kind != HP_RECORD_TYPE ||
        !find_member(b, &record, clang_getCursorReferenced(cursor)))
        return unsupported(b, cursor, "this member");
    return record;
}

/* Goes on if `index` is below `limit`. Otherwise the access is made at an offset that no object
 * has, so that it ends the proof as any access out of bounds does. */
static void check_index(hp_builder *b, hp_lvalue element, hp_value index, int64_t limit) {
    unsigned inside = hp_new_location(b);
    unsigned positive = hp_new_location(b);
    unsigned outside = hp_new_location(b);
    bool quiet = b->quiet;
    b->quiet = true;
    hp_emit_test(b, element.cursor, index, HP_GE, hp_number_value(hp_exact(HP_INT64, 0)), HP_INT64,
                 positive, outside);
    b->here = positive;
    hp_emit_test(b, element.cursor, index, HP_LT, hp_number_value(hp_exact(HP_INT64, limit)),
                 HP_INT64, inside, outside);
    b->quiet = quiet;
    b->here = outside;
    element.offset = INT64_MIN / 2;
    hp_emit(b, element.cursor, access_to(HP_IR_LOAD, element));
    hp_go_to(b, inside);
    b->here = inside;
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
    hp_type whole = element.type;
    element.type = hp_pointee(hp_type_of(pointer));
    element.cursor = cursor;
    if (!element.flexible && whole.clang.kind == CXType_ConstantArray)
        check_index(b, element, index, clang_getArraySize(whole.clang) + for_address);
    element.flexible = false;
    if (hp_is_known(index) && index.number.low > -LARGEST_FOLDED &&
        index.number.low < LARGEST_FOLDED && element.type.size >= 0 &&
        element.type.size < LARGEST_FOLDED) {
        element.offset += index.number.low * element.type.size;
        return element;
    }
    unsigned emitted = b->function->code.count;
    element.base = hp_advance(b, cursor, element.base, element.type, index, HP_ADD);
    hp_instruction *advance = b->function->code.count > emitted
                                  ? b->function->code.items[b->function->code.count - 1]
                                  : NULL;
    if (advance && advance->opcode == HP_IR_OFFSET) {
        advance->span = whole.kind == HP_ARRAY_TYPE ? whole.size : 0;
        advance->accessed = !for_address && hp_is_scalar(element.type);
    }
    return element;
}

static hp_value allocate_static(hp_builder *b, CXCursor cursor, int64_t size, hp_storage storage) {
    return hp_emit_value(b, cursor, true,
                         (hp_instruction){.opcode = HP_IR_ALLOCATE,
                                          .a = hp_number_value(hp_exact(HP_INT64, size)),
                                          .storage = storage,
                                          .contents = HP_UNKNOWN_BYTES});
}

static hp_lvalue lower_compound_literal(hp_builder *b, CXCursor cursor) {
    hp_type type = hp_type_of(cursor);
    hp_value object = b->scope ? hp_add_variable(b, "a compound literal", type, true)
                               : allocate_static(b, cursor, type.size, HP_STATIC);
    hp_lvalue literal = hp_lvalue_at(b, cursor, object, type);
    hp_lower_initializer(b, literal, hp_last_child(cursor));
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
    case CXCursor_StringLiteral: {
        hp_type type = hp_type_of(cursor);
        return hp_lvalue_at(b, cursor, allocate_static(b, cursor, type.size, HP_STRING_LITERAL),
                            type);
    }
    case CXCursor_UnaryOperator:
        if (clang_getCursorUnaryOperatorKind(cursor) == CXUnaryOperator_Deref)
            return dereference(b, cursor, hp_last_child(cursor));
        if (clang_getCursorUnaryOperatorKind(cursor) == CXUnaryOperator_Extension)
            return hp_lower_lvalue(b, hp_last_child(cursor));
        break;
    default:
        break;
    }
    return unsupported(b, cursor,
                       hp_type_of(cursor).kind == HP_RECORD_TYPE ? "a struct used as a value"
                                                                 : "this kind of expression");
}

static hp_value address_of(hp_builder *b, hp_lvalue of) {
    if (of.in_slot) {
        CXCursor declaration = clang_getCursorReferenced(of.cursor);
        if (!hp_cursor_get(&b->in_memory, declaration))
            hp_cursor_put(&b->in_memory, b->arena, declaration, b);
        b->found_in_memory = true;
        return hp_pointer_value(hp_any(HP_INT64));
    }
    return hp_displace(b, of.cursor, of.base, of.offset, of.type);
}

hp_value hp_lower_address(hp_builder *b, CXCursor operand) {
    operand = hp_stripped(operand);
    hp_refuse_stream_change(b, operand);
    return address_of(b, clang_getCursorKind(operand) == CXCursor_ArraySubscriptExpr
                             ? lower_subscript(b, operand, true)
                             : hp_lower_lvalue(b, operand));
}

hp_value hp_emit_load(hp_builder *b, hp_lvalue from) {
    hp_type type = from.type;
    if (type.kind == HP_ARRAY_TYPE || type.kind == HP_FUNCTION_TYPE)
        return address_of(b, from);
    if (type.kind == HP_VOID_TYPE)
        return (hp_value){0};
    if (type.kind == HP_OTHER_TYPE || type.size < 0)
        return hp_unsupported(b, from.cursor, hp_unsupported_value(type));
    /* What is volatile may be changed from outside, unless nothing can have its address. */
    bool tracked = type.kind == HP_POINTER_TYPE ||
                   (type.kind == HP_INTEGER_TYPE &&
                    (from.in_slot || !clang_isVolatileQualifiedType(type.clang)));
    if (tracked && from.in_slot)
        return from.base;
    if (tracked)
        return hp_emit_value(b, from.cursor, type.kind == HP_POINTER_TYPE,
                             access_to(HP_IR_LOAD, from));
    if (!from.in_slot && (type.kind != HP_RECORD_TYPE || clang_isVolatileQualifiedType(type.clang)))
        hp_emit(b, from.cursor, access_to(HP_IR_LOAD, from));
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

void hp_emit_store(hp_builder *b, hp_lvalue to, hp_value value) {
    if (!hp_is_scalar(to.type)) {
        hp_unsupported(b, to.cursor, hp_unsupported_value(to.type));
    } else if (to.type.kind == HP_OPAQUE_TYPE) {
        if (!to.in_slot)
            hp_emit_fill(b, to, HP_UNKNOWN_BYTES);
    } else if (to.in_slot) {
        hp_emit_copy(b, to.cursor, to.base, value);
    } else {
        hp_instruction store = access_to(HP_IR_STORE, to);
        store.b = value;
        bool enumerated = to.type.number.bits == 1 || to.type.clang.kind == CXType_Enum;
        to.member->varies |= to.member->name && !enumerated && !hp_is_known(value);
        hp_emit(b, to.cursor, store);
    }
}

static void copy_scalar(hp_builder *b, hp_lvalue to, hp_lvalue from) {
    unsigned used[] = {b->spare_used[0], b->spare_used[1]};
    hp_emit_store(b, to, hp_emit_load(b, from));
    b->spare_used[0] = used[0];
    b->spare_used[1] = used[1];
}

void hp_copy_object(hp_builder *b, hp_lvalue to, hp_lvalue from) {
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
        if (hp_holds_pointers(b->arena, type)) {
            hp_unsupported(b, to.cursor, "copying a union or a long array that holds pointers");
            return;
        }
        hp_emit(b, from.cursor, access_to(HP_IR_LOAD, from));
        hp_emit_fill(b, to, HP_UNKNOWN_BYTES);
    } else {
        copy_scalar(b, to, from);
    }
}

void hp_assign_record(hp_builder *b, hp_lvalue to, CXCursor cursor) {
    hp_lvalue from = hp_lower_lvalue(b, cursor);
    hp_copy_object(b, to, from);
    /* Nothing can name the literal again, so it must not keep blocks from being lost. */
    if (clang_getCursorKind(hp_stripped(cursor)) == CXCursor_CompoundLiteralExpr &&
        hp_holds_pointers(b->arena, from.type))
        hp_emit_fill(b, from, HP_UNSET_BYTES);
}
