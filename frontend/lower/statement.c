#include "frontend/lower/statement.h"

#include "frontend/lower/cleanup.h"
#include "frontend/lower/computed_goto.h"
#include "frontend/lower/declaration.h"
#include "frontend/lower/expression.h"
#include "frontend/lower/for_parts.h"
#include "frontend/lower/record.h"
#include "frontend/lower/scope.h"

typedef struct {
    CXCursor cursor;
    int64_t low, high;
    const hp_label *label;
} switch_case;

struct hp_switch_cases {
    HP_VECTOR(switch_case) list;
    const hp_label *otherwise;
    bool unreadable;
};

static void continue_at(hp_builder *b, unsigned location) {
    hp_go_to(b, location);
    b->here = location;
}

/* Puts the labels of `statement` here, and returns what they stand before. */
static CXCursor place_labels(hp_builder *b, CXCursor statement) {
    while (clang_getCursorKind(statement) == CXCursor_LabelStmt) {
        hp_label *label = hp_label_for(b, statement);
        label->scope = b->scope;
        b->past_label = true;
        continue_at(b, label->location);
        statement = hp_last_child(statement);
    }
    return statement;
}

/* Opens the block and lowers its statements. With `has_value`, it gives the last one instead. */
static CXCursor start_block(hp_builder *b, CXCursor cursor, bool has_value) {
    hp_cursors statements = hp_children(b->arena, cursor);
    while (statements.count &&
           clang_getCursorKind(statements.items[statements.count - 1]) == CXCursor_NullStmt)
        statements.count--;
    hp_open_scope(b, cursor);
    for (unsigned i = 0; i < statements.count; i++) {
        CXCursor statement = place_labels(b, statements.items[i]);
        if (has_value && i + 1 == statements.count)
            return statement;
        hp_lower_statement(b, statement);
    }
    return clang_getNullCursor();
}

hp_value hp_lower_block(hp_builder *b, CXCursor cursor, hp_type type) {
    CXCursor last = start_block(b, cursor, type.kind != HP_VOID_TYPE);
    hp_value result = {0};
    if (!clang_Cursor_isNull(last)) {
        hp_value value = hp_lower_as(b, last, type);
        result = hp_temporary(b, value.pointer);
        hp_emit_copy(b, last, result, value);
    }
    hp_close_scope(b, cursor);
    return type.kind == HP_OPAQUE_TYPE ? hp_number_value(hp_any(HP_INT64)) : result;
}

void hp_lower_block_into(hp_builder *b, CXCursor cursor, hp_lvalue to) {
    hp_lower_record(b, to, start_block(b, cursor, true));
    hp_close_scope(b, cursor);
}

/* A branch or a loop's body is a block even without braces (C11 6.8.4, 6.8.5), which matters to
 * its compound literals. */
static void lower_substatement(hp_builder *b, CXCursor cursor) {
    hp_open_scope(b, cursor);
    hp_lower_statement(b, cursor);
    hp_close_scope(b, cursor);
}

static void lower_if(hp_builder *b, CXCursor cursor) {
    hp_cursors parts = hp_children(b->arena, cursor);
    unsigned arms[] = {hp_new_location(b), hp_new_location(b)};
    unsigned joined = hp_new_location(b);
    hp_open_scope(b, cursor);
    hp_lower_condition(b, parts.items[0], arms[0], arms[1]);
    for (unsigned i = 0; i < 2; i++) {
        b->here = arms[i];
        if (i + 1 < parts.count)
            lower_substatement(b, parts.items[i + 1]);
        hp_go_to(b, joined);
    }
    b->here = joined;
    hp_close_scope(b, cursor);
}

static void lower_loop_test(hp_builder *b, CXCursor condition, unsigned body, unsigned end) {
    bool quiet = b->quiet;
    bool past_label = b->past_label;
    b->quiet = b->past_label = true;
    if (clang_Cursor_isNull(condition))
        hp_go_to(b, body);
    else
        hp_lower_condition(b, condition, body, end);
    b->quiet = quiet;
    b->past_label = past_label || hp_contains_kind(condition, CXCursor_LabelStmt);
}

static void lower_loop_step(hp_builder *b, CXCursor step) {
    bool past_label = b->past_label;
    b->past_label = true;
    hp_lower_statement(b, step);
    b->past_label = past_label || hp_contains_kind(step, CXCursor_LabelStmt);
}

static void lower_loop(hp_builder *b, CXCursor cursor, const CXCursor parts[HP_FOR_PARTS]) {
    bool tests_first = clang_getCursorKind(cursor) != CXCursor_DoStmt;
    bool traced = tests_first || !hp_is_zero(parts[HP_FOR_CONDITION]);
    const hp_label *outer[] = {b->on_break, b->on_continue};
    hp_open_scope(b, cursor);
    if (!clang_Cursor_isNull(parts[HP_FOR_START]))
        hp_lower_statement(b, parts[HP_FOR_START]);
    hp_label *end = hp_new_label(b);
    hp_label *again = hp_new_label(b);
    unsigned test = hp_new_location(b);
    unsigned body = hp_new_location(b);
    hp_instruction *start = hp_emit(b, cursor, (hp_instruction){.opcode = HP_IR_LOOP_START});
    start->quiet = !traced;
    hp_go_to(b, tests_first ? test : body);
    b->here = test;
    lower_loop_test(b, parts[HP_FOR_CONDITION], body, end->location);

    b->here = body;
    b->on_break = end;
    b->on_continue = again;
    hp_emit(b, cursor, (hp_instruction){.opcode = HP_IR_LOOP_PASS, .quiet = !traced});
    lower_substatement(b, parts[HP_FOR_BODY]);
    b->on_break = outer[0];
    b->on_continue = outer[1];
    continue_at(b, again->location);
    if (!clang_Cursor_isNull(parts[HP_FOR_STEP]))
        lower_loop_step(b, parts[HP_FOR_STEP]);
    hp_go_to(b, test);

    b->here = end->location;
    hp_emit(b, cursor, (hp_instruction){.opcode = HP_IR_LOOP_END, .quiet = !traced});
    hp_close_scope(b, cursor);
}

static void lower_iteration(hp_builder *b, CXCursor cursor) {
    CXCursor none = clang_getNullCursor();
    CXCursor parts[HP_FOR_PARTS] = {none, none, none, none};
    if (clang_getCursorKind(cursor) != CXCursor_ForStmt) {
        hp_cursors children = hp_children(b->arena, cursor);
        bool body_first = clang_getCursorKind(cursor) == CXCursor_DoStmt;
        parts[HP_FOR_CONDITION] = children.items[body_first];
        parts[HP_FOR_BODY] = children.items[!body_first];
    } else if (!hp_split_for(b, cursor, parts)) {
        hp_unsupported(b, cursor, "this 'for' statement");
        parts[HP_FOR_BODY] = hp_last_child(cursor);
    }
    /* Compilers disagree on which loop these would leave. */
    for (unsigned part = HP_FOR_CONDITION; part < HP_FOR_BODY; part++)
        if (hp_contains_kind(parts[part], CXCursor_BreakStmt) ||
            hp_contains_kind(parts[part], CXCursor_ContinueStmt))
            hp_unsupported(b, cursor, "a jump inside a loop's own header");
    lower_loop(b, cursor, parts);
}

static hp_label *label_here(hp_builder *b) {
    hp_label *label = hp_new_label(b);
    continue_at(b, label->location);
    return label;
}

static void lower_case(hp_builder *b, CXCursor cursor) {
    hp_cursors parts = hp_children(b->arena, cursor);
    switch_case c = {.cursor = parts.items[0], .label = label_here(b)};
    if (clang_getCursorKind(cursor) == CXCursor_DefaultStmt) {
        b->cases->otherwise = c.label;
    } else {
        b->cases->unreadable |= !hp_evaluate_integer(parts.items[0], &c.low) ||
                                !hp_evaluate_integer(parts.items[parts.count - 2], &c.high);
        HP_PUSH(b->arena, b->cases->list, c);
    }
    hp_lower_statement(b, parts.items[parts.count - 1]);
}

static void dispatch(hp_builder *b, CXCursor cursor, hp_value value, hp_number_type type,
                     const switch_case *c) {
    unsigned taken = hp_new_location(b);
    unsigned passed = hp_new_location(b);
    hp_value low = hp_number_value(hp_exact(type, c->low));
    bool quiet = b->quiet;
    b->quiet = true;
    if (c->low != c->high) {
        unsigned above = hp_new_location(b);
        hp_emit_test(b, c->cursor, value, HP_GE, low, type, above, passed);
        b->here = above;
    }
    hp_emit_test(b, c->cursor, value, c->low == c->high ? HP_EQ : HP_LE,
                 hp_number_value(hp_exact(type, c->high)), type, taken, passed);
    b->quiet = quiet;
    b->here = taken;
    hp_emit(b, c->cursor, (hp_instruction){.opcode = HP_IR_CASE});
    hp_jump_to(b, cursor, c->label);
    b->here = passed;
}

static void lower_switch(hp_builder *b, CXCursor cursor) {
    hp_cursors parts = hp_children(b->arena, cursor);
    hp_open_scope(b, cursor);
    hp_value value = hp_lower_value(b, parts.items[0]);
    unsigned start = b->here;
    hp_label *end = hp_new_label(b);
    hp_switch_cases cases = {.otherwise = end};
    hp_switch_cases *outer_cases = b->cases;
    const hp_label *outer_break = b->on_break;
    b->cases = &cases;
    b->on_break = end;
    hp_halt(b);
    hp_lower_statement(b, parts.items[1]);
    hp_go_to(b, end->location);
    b->cases = outer_cases;
    b->on_break = outer_break;

    b->here = start;
    hp_type type = hp_type_of(parts.items[0]);
    if (cases.unreadable || type.kind != HP_INTEGER_TYPE)
        hp_unsupported(b, cursor, "this 'switch'");
    for (unsigned i = 0; i < cases.list.count; i++)
        dispatch(b, cursor, value, type.number, &cases.list.items[i]);
    hp_jump_to(b, cursor, cases.otherwise);
    b->here = end->location;
    hp_close_scope(b, cursor);
}

/* The result is computed before the cleanups run, but handed over after, since they are calls. */
static void lower_return(hp_builder *b, CXCursor cursor) {
    CXCursor operand = hp_last_child(cursor);
    hp_type type = hp_type_from(clang_getCursorResultType(b->function->cursor));
    hp_scope *scope = b->scope;
    if (type.kind == HP_RECORD_TYPE && !clang_Cursor_isNull(operand)) {
        hp_refuse_cleaned_result(b, operand);
        hp_lower_record(b, hp_lvalue_at(b, operand, b->destination, type), operand);
    } else if (!clang_Cursor_isNull(operand)) {
        hp_value value = hp_lower_as(b, operand, type);
        if (type.kind == HP_INTEGER_TYPE || type.kind == HP_POINTER_TYPE) {
            bool pointer = type.kind == HP_POINTER_TYPE || b->function->carries;
            value = hp_run_cleanups(b, cursor, hp_kept_as(b, cursor, value, pointer, type.number));
            hp_emit(b, cursor, (hp_instruction){.opcode = HP_IR_RETURN, .a = value});
        }
    }
    hp_jump_to(b, cursor, b->on_return);
    b->scope = scope;
}

/* A statement with attributes, such as `fallthrough`, is the only unexposed one that is known. */
static void lower_other(hp_builder *b, CXCursor cursor) {
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    if (clang_isExpression(kind))
        hp_lower_word(b, cursor);
    else if (kind == CXCursor_UnexposedStmt && hp_children(b->arena, cursor).count == 1)
        hp_lower_statement(b, hp_last_child(cursor));
    else if (kind == CXCursor_GCCAsmStmt || kind == CXCursor_MSAsmStmt)
        hp_unsupported(b, cursor, "inline assembly");
    else if (kind == CXCursor_IndirectGotoStmt)
        hp_lower_computed_goto(b, cursor);
    else if (kind != CXCursor_NullStmt)
        hp_unsupported(b, cursor, "this kind of statement");
}

void hp_lower_statement(hp_builder *b, CXCursor cursor) {
    hp_temporaries saved = hp_save_temporaries(b);
    switch (clang_getCursorKind(cursor)) {
    case CXCursor_CompoundStmt:
        hp_lower_block(b, cursor, (hp_type){.kind = HP_VOID_TYPE});
        break;
    case CXCursor_DeclStmt: {
        hp_cursors declarations = hp_children(b->arena, cursor);
        for (unsigned i = 0; i < declarations.count; i++)
            hp_lower_declaration(b, declarations.items[i]);
        break;
    }
    case CXCursor_IfStmt:
        lower_if(b, cursor);
        break;
    case CXCursor_WhileStmt:
    case CXCursor_DoStmt:
    case CXCursor_ForStmt:
        lower_iteration(b, cursor);
        break;
    case CXCursor_SwitchStmt:
        lower_switch(b, cursor);
        break;
    case CXCursor_CaseStmt:
    case CXCursor_DefaultStmt:
        lower_case(b, cursor);
        break;
    case CXCursor_LabelStmt:
        hp_lower_statement(b, place_labels(b, cursor));
        break;
    case CXCursor_GotoStmt:
        hp_jump_to(b, cursor, hp_label_for(b, clang_getCursorReferenced(hp_last_child(cursor))));
        break;
    case CXCursor_BreakStmt:
    case CXCursor_ContinueStmt: {
        const hp_label *to =
            clang_getCursorKind(cursor) == CXCursor_BreakStmt ? b->on_break : b->on_continue;
        hp_jump_to(b, cursor, to ? to : b->on_return); /* none only in an unsupported header */
        break;
    }
    case CXCursor_ReturnStmt:
        lower_return(b, cursor);
        break;
    default:
        lower_other(b, cursor);
    }
    hp_restore_temporaries(b, saved);
}
