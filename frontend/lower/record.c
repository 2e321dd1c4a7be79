#include "frontend/lower/record.h"

#include "frontend/lower/call.h"
#include "frontend/lower/expression.h"
#include "frontend/lower/initializer.h"
#include "frontend/lower/scope.h"
#include "frontend/lower/statement.h"

bool hp_is_record_value(CXCursor cursor) {
    switch (clang_getCursorKind(cursor)) {
    case CXCursor_CallExpr:
    case CXCursor_ConditionalOperator:
    case CXCursor_BinaryOperator:
    case CXCursor_StmtExpr:
    case CXCursor_CStyleCastExpr:
        return hp_type_of(cursor).kind == HP_RECORD_TYPE;
    default:
        return false;
    }
}

static void lower_conditional(hp_builder *b, hp_lvalue to, hp_cursors parts) {
    unsigned arms[] = {hp_new_location(b), hp_new_location(b)};
    unsigned joined = hp_new_location(b);
    hp_lower_condition(b, parts.items[0], arms[0], arms[1]);
    for (unsigned i = 0; i < 2; i++) {
        b->here = arms[i];
        hp_lower_record(b, to, parts.items[i + 1]);
        hp_go_to(b, joined);
    }
    b->here = joined;
}

/* GNU C casts a value to a union that has a member of its type. */
static void lower_cast(hp_builder *b, hp_lvalue to, CXCursor operand) {
    hp_type type = hp_type_of(operand);
    if (!clang_equalCursors(clang_getTypeDeclaration(type.clang),
                            clang_getTypeDeclaration(to.type.clang))) {
        hp_emit_fill(b, to, HP_UNKNOWN_BYTES);
        to.type = type;
    }
    hp_lower_initializer(b, to, operand);
}

static void lower_into(hp_builder *b, hp_lvalue to, CXCursor cursor) {
    hp_cursors parts = hp_children(b->arena, cursor);
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    if (kind == CXCursor_CallExpr) {
        hp_lower_call(b, cursor, hp_address_of(b, to));
    } else if (kind == CXCursor_ConditionalOperator) {
        lower_conditional(b, to, parts);
    } else if (kind == CXCursor_StmtExpr) {
        hp_lower_block_into(b, parts.items[0], to);
    } else if (kind == CXCursor_CStyleCastExpr) {
        lower_cast(b, to, hp_last_child(cursor));
    } else if (kind == CXCursor_CompoundLiteralExpr) {
        hp_lower_initializer(b, to, hp_last_child(cursor));
    } else if (clang_getCursorBinaryOperatorKind(cursor) == CXBinaryOperator_Comma) {
        hp_lower_word(b, parts.items[0]);
        hp_lower_record(b, to, parts.items[1]);
    } else if (kind == CXCursor_BinaryOperator) {
        hp_copy_object(b, to, hp_assign_record(b, parts.items[0], parts.items[1]));
    } else {
        hp_copy_object(b, to, hp_lower_lvalue(b, cursor));
    }
}

void hp_lower_record(hp_builder *b, hp_lvalue to, CXCursor cursor) {
    hp_scope *outer = b->scope;
    lower_into(b, to, hp_stripped(cursor));
    hp_return_to_scope(b, cursor, outer);
}

hp_lvalue hp_record_in_temporary(hp_builder *b, CXCursor cursor) {
    hp_type type = hp_type_of(cursor);
    hp_lvalue place = hp_lvalue_at(
        b, cursor, hp_open_temporary(b, cursor, "a temporary struct", type.size), type);
    hp_lower_record(b, place, cursor);
    return place;
}

hp_lvalue hp_assign_record(hp_builder *b, CXCursor left, CXCursor right) {
    hp_lvalue to = hp_lower_lvalue(b, left);
    hp_scope *outer = b->scope;
    bool literal = clang_getCursorKind(hp_stripped(right)) == CXCursor_CompoundLiteralExpr;
    hp_copy_object(b, to, literal ? hp_record_in_temporary(b, right) : hp_lower_lvalue(b, right));
    hp_return_to_scope(b, right, outer);
    return to;
}
