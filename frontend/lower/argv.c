#include "frontend/lower/argv.h"

#include <inttypes.h>
#include <string.h>

#include "frontend/lower/lvalue.h"
#include "frontend/lower/operator.h"
#include "frontend/lower/scope.h"

typedef struct {
    CXCursor count, vector;
    unsigned uses, reads;
} tally;

static bool names(CXCursor cursor, CXCursor declaration) {
    return clang_getCursorKind(cursor) == CXCursor_DeclRefExpr &&
           clang_equalCursors(clang_getCursorReferenced(cursor), declaration);
}

static bool subscripts(CXCursor cursor, CXCursor declaration) {
    return clang_getCursorKind(cursor) == CXCursor_ArraySubscriptExpr &&
           names(hp_stripped(hp_first_child(cursor)), declaration);
}

/* A value is read exactly where Clang has put an implicit conversion around it. */
static enum CXChildVisitResult count_use(CXCursor cursor, CXCursor parent, CXClientData data) {
    tally *t = data;
    t->uses += names(cursor, t->count) || names(cursor, t->vector);
    t->reads += clang_getCursorKind(parent) == CXCursor_UnexposedExpr &&
                (names(cursor, t->count) || subscripts(cursor, t->vector));
    return CXChildVisit_Recurse;
}

static enum CXChildVisitResult find_call(CXCursor cursor, CXCursor parent, CXClientData function) {
    (void)parent;
    if (clang_Location_isInSystemHeader(clang_getCursorLocation(cursor)) &&
        clang_isDeclaration(clang_getCursorKind(cursor)))
        return CXChildVisit_Continue;
    bool same = clang_getCursorKind(cursor) == CXCursor_DeclRefExpr &&
                clang_equalCursors(clang_getCursorDefinition(cursor), *(CXCursor *)function);
    return same ? CXChildVisit_Break : CXChildVisit_Recurse;
}

static bool keeps_its_arguments(CXCursor main, tally t) {
    clang_visitChildren(main, count_use, &t);
    CXCursor file = clang_getTranslationUnitCursor(clang_Cursor_getTranslationUnit(main));
    return t.uses == t.reads && !clang_visitChildren(file, find_call, &main);
}

/* Each string is made when it is first read, and is the same object from then on. */
static hp_value string_at(hp_builder *b, CXCursor cursor, int64_t index) {
    unsigned probe = 0;
    hp_value *slot = hp_table_next(&b->program_arguments, (uint64_t)index, &probe);
    if (!slot) {
        hp_value added = hp_add_lasting_pointer(b, hp_format(b->arena, "argument %" PRId64, index));
        slot = hp_copy(b->arena, &added, sizeof added);
        hp_table_add(&b->program_arguments, b->arena, (uint64_t)index, slot);
    }
    unsigned made = hp_new_location(b);
    hp_go_on_if(b, cursor, *slot, HP_EQ, hp_pointer_value(hp_exact(HP_INT64, 0)), made);
    hp_emit(b, cursor,
            (hp_instruction){.opcode = HP_IR_ALLOCATE,
                             .target = *slot,
                             .a = hp_number_value(hp_range(HP_INT64, 1, INT32_MAX)),
                             .b = hp_number_value(hp_range(HP_INT64, 0, INT32_MAX - 1)),
                             .storage = HP_STATIC,
                             .open = true,
                             .contents = HP_UNKNOWN_BYTES});
    hp_go_to(b, made);
    b->here = made;
    return *slot;
}

bool hp_read_program_argument(hp_builder *b, CXCursor cursor, hp_value *result) {
    CXCursor main = b->function->cursor;
    if (strcmp(b->function->name, "main") != 0 || clang_Cursor_getNumArguments(main) < 2)
        return false;
    tally t = {clang_Cursor_getArgument(main, 0), clang_Cursor_getArgument(main, 1), 0, 0};
    CXCursor written = hp_stripped(hp_last_child(cursor));
    int64_t index = 0;
    if (!subscripts(cursor, t.vector) || hp_type_of(cursor).kind != HP_POINTER_TYPE ||
        clang_getCursorKind(written) != CXCursor_IntegerLiteral ||
        !hp_evaluate_integer(written, &index) || !keeps_its_arguments(main, t))
        return false;
    hp_value count = hp_emit_load(b, hp_variable_lvalue(b, cursor, t.count));
    *result = hp_temporary(b, true);
    unsigned joined = hp_new_location(b);
    if (index > 0) { /* a program may count on having a name */
        unsigned present = hp_new_location(b);
        hp_go_on_if(b, cursor, count, HP_LE, hp_integer(index), present);
        hp_check_index(b, hp_lvalue_at(b, cursor, (hp_value){0}, hp_type_of(cursor)),
                       hp_arithmetic(b, cursor, HP_SUBTRACT, HP_INT64, hp_integer(index), count),
                       hp_integer(1));
        hp_emit_copy(b, cursor, *result, hp_pointer_value(hp_exact(HP_INT64, 0)));
        hp_go_to(b, joined);
        b->here = present;
    }
    hp_emit_copy(b, cursor, *result, string_at(b, cursor, index));
    hp_go_to(b, joined);
    b->here = joined;
    return true;
}
