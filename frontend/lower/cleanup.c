#include "frontend/lower/cleanup.h"

#include <string.h>

#include "frontend/lower/call.h"
#include "frontend/lower/lvalue.h"
#include "frontend/lower/scope.h"

struct hp_cleanup {
    CXCursor variable, function;
};

typedef struct {
    const char *name;
    CXCursor found;
} search;

static enum CXChildVisitResult match(CXCursor cursor, CXCursor parent, CXClientData data) {
    (void)parent;
    search *s = data;
    if (clang_getCursorKind(cursor) != CXCursor_FunctionDecl)
        return CXChildVisit_Continue;
    CXString name = clang_getCursorSpelling(cursor);
    bool same = strcmp(clang_getCString(name), s->name) == 0;
    clang_disposeString(name);
    if (same)
        s->found = cursor;
    return same ? CXChildVisit_Break : CXChildVisit_Continue;
}

/* libclang does not say which function the attribute names, but it prints the name. */
static CXCursor function_named_by(hp_arena *arena, CXCursor variable) {
    static const char *const openings[] = {"__attribute__((cleanup(", "[[gnu::cleanup("};
    const char *text = hp_printed(arena, variable, true);
    search s = {NULL, clang_getNullCursor()};
    unsigned count = 0;
    for (unsigned i = 0; i < HP_COUNT(openings); i++) {
        for (const char *at = text; (at = strstr(at, openings[i])); count++) {
            at += strlen(openings[i]);
            s.name = hp_format(arena, "%.*s", (int)strcspn(at, ")"), at);
        }
    }
    if (count == 1)
        clang_visitChildren(
            clang_getTranslationUnitCursor(clang_Cursor_getTranslationUnit(variable)), match, &s);
    return hp_has_attribute(arena, s.found, "overloadable") ? clang_getNullCursor() : s.found;
}

static void refuse(hp_builder *b, CXCursor variable) {
    hp_unsupported(b, variable, "this 'cleanup' attribute");
    for (unsigned i = 0; i < b->symbols->module->functions.count; i++) {
        hp_function *function = b->symbols->module->functions.items[i];
        function->hidden_call |=
            function->written && clang_Cursor_getNumArguments(function->cursor) == 1;
    }
}

void hp_register_cleanup(hp_builder *b, CXCursor variable) {
    if (!hp_has_attribute(b->arena, variable, "cleanup"))
        return;
    hp_cleanup cleanup = {variable, function_named_by(b->arena, variable)};
    if (clang_Cursor_isNull(cleanup.function)) {
        refuse(b, variable);
        return;
    }
    hp_address_of(b, hp_variable_lvalue(b, variable, variable)); /* so that it gets an object */
    hp_open_rest_of_block(b, variable);
    b->scope->cleanup = hp_copy(b->arena, &cleanup, sizeof cleanup);
}

void hp_emit_cleanup(hp_builder *b, const hp_cleanup *cleanup) {
    CXCursor variable = cleanup->variable;
    hp_argument address = {hp_address_of(b, hp_variable_lvalue(b, variable, variable)), variable,
                           hp_address_type(variable)};
    hp_call call = {.cursor = variable,
                    .callee = cleanup->function,
                    .result = hp_type_from(clang_getCursorResultType(cleanup->function))};
    HP_PUSH(b->arena, call.arguments, address);
    if (call.result.kind == HP_RECORD_TYPE)
        hp_unsupported(b, variable, "a 'cleanup' function that returns a struct");
    else
        hp_call_function(b, call, cleanup->function);
}

void hp_refuse_cleaned_result(hp_builder *b, CXCursor operand) {
    operand = hp_stripped(operand);
    if (clang_getCursorKind(operand) == CXCursor_DeclRefExpr &&
        hp_has_attribute(b->arena, clang_getCursorReferenced(operand), "cleanup"))
        hp_unsupported(b, operand, "returning a struct that has a 'cleanup' function");
}

hp_value hp_run_cleanups(hp_builder *b, CXCursor cursor, hp_value result) {
    hp_scope *outside = b->scope;
    for (const hp_scope *scope = b->scope; scope; scope = scope->parent)
        if (scope->cleanup)
            outside = scope->parent;
    if (outside != b->scope && result.kind == HP_SLOT_VALUE) /* its variable may end */
        result = hp_emit_value(b, cursor, result.pointer,
                               (hp_instruction){.opcode = HP_IR_COPY, .a = result});
    hp_return_to_scope(b, cursor, outside);
    return result;
}
