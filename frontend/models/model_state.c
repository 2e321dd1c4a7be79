#include "frontend/models/model_state.h"

#include <limits.h>
#include <string.h>

bool hp_is_standard_stream(hp_arena *arena, CXCursor cursor) {
    if (clang_getCursorKind(cursor) != CXCursor_DeclRefExpr)
        return false;
    CXCursor variable = clang_getCursorReferenced(cursor);
    if (clang_getCursorKind(variable) != CXCursor_VarDecl ||
        !clang_Cursor_hasVarDeclExternalStorage(variable) ||
        hp_type_of(variable).kind != HP_POINTER_TYPE)
        return false;
    const char *name = hp_spelling(arena, variable);
    return strcmp(name, "stdin") == 0 || strcmp(name, "stdout") == 0 || strcmp(name, "stderr") == 0;
}

hp_value hp_standard_stream(hp_builder *b, CXCursor reference) {
    CXCursor variable = clang_getCursorReferenced(reference);
    int64_t size = hp_pointee(hp_type_of(variable)).size;
    hp_global *stream =
        hp_library_object(b, variable, hp_format(b->arena, "*%s", hp_spelling(b->arena, variable)),
                          size > 0 ? size : 1);
    stream->defined = false; /* its bytes are unknown */
    stream->constant = true;
    return hp_address_of_global(stream);
}

void hp_refuse_stream_change(hp_builder *b, CXCursor variable) {
    variable = hp_stripped(variable);
    if (hp_is_standard_stream(b->arena, variable))
        hp_unsupported(b, variable,
                       hp_format(b->arena, "changing '%s'", hp_spelling(b->arena, variable)));
}

static hp_value new_static(hp_use *u, int64_t size) {
    return hp_emit_value(u->b, u->call.cursor, true,
                         (hp_instruction){.opcode = HP_IR_ALLOCATE,
                                          .a = hp_size(size),
                                          .storage = HP_STATIC,
                                          .contents = HP_UNKNOWN_BYTES});
}

static bool calls(CXCursor cursor, const CXCursor *function) {
    return clang_getCursorKind(cursor) == CXCursor_CallExpr &&
           clang_equalCursors(clang_getCursorReferenced(cursor), *function);
}

static enum CXChildVisitResult find_kept_address(CXCursor cursor, CXCursor parent,
                                                 CXClientData function) {
    if (calls(cursor, function) &&
        clang_getCursorUnaryOperatorKind(parent) != CXUnaryOperator_Deref)
        return CXChildVisit_Break;
    if (clang_getCursorUnaryOperatorKind(cursor) != CXUnaryOperator_AddrOf)
        return CXChildVisit_Recurse;
    CXCursor operand = hp_stripped(hp_last_child(cursor));
    return clang_getCursorUnaryOperatorKind(operand) == CXUnaryOperator_Deref &&
                   calls(hp_last_child(operand), function)
               ? CXChildVisit_Break
               : CXChildVisit_Recurse;
}

/* Each mention of errno gets an object of its own, so no call has to say that it changes errno.
 * That is wrong only if the address outlives the mention. */
hp_value hp_model_errno(hp_use *u) {
    if (!calls(u->call.cursor, &u->call.declaration) ||
        clang_visitChildren(u->b->function->cursor, find_kept_address, &u->call.declaration))
        return hp_unsupported(u->b, u->call.cursor, "taking the address of 'errno'");
    return new_static(u, hp_pointee(u->call.result).size);
}

/* The address of a pointer into a table that any `char` or `unsigned char` may index. */
hp_value hp_model_ctype_table(hp_use *u) {
    enum { BELOW_ZERO = 128, ENTRIES = BELOW_ZERO + 256 };
    hp_type pointer = hp_pointee(u->call.result);
    hp_type entry = hp_pointee(pointer);
    if (pointer.kind != HP_POINTER_TYPE || entry.size <= 0)
        return hp_unsupported(u->b, u->call.cursor, "this table");
    hp_value zero =
        hp_add_bytes(u, new_static(u, ENTRIES * entry.size), hp_size(BELOW_ZERO * entry.size));
    hp_value holder = new_static(u, pointer.size);
    hp_emit_store(u->b, hp_lvalue_at(u->b, u->call.cursor, holder, pointer), zero);
    return holder;
}

/* Two calls may ask for one name, so a failing run finds every name set, or none. It keeps its
 * choice in an object that proofs never touch. */
typedef enum { UNDECIDED, ALL_SET, NONE_SET } environment;

static hp_lvalue environment_choice(hp_use *u) {
    hp_type type = {.kind = HP_INTEGER_TYPE, .size = 1, .number = {CHAR_BIT, false}};
    hp_global *choice = hp_library_object(u->b, u->call.declaration, "getenv()", type.size);
    return hp_lvalue_at(u->b, u->call.cursor, hp_address_of_global(choice), type);
}

static void decide_environment(hp_use *u, environment choice, environment opposite) {
    unsigned proof = hp_otherwise(u, hp_split_modes(u));
    hp_lvalue place = environment_choice(u);
    hp_split(u, hp_emit_load(u->b, place), HP_NE, hp_size(opposite), HP_SIZE_TYPE);
    hp_emit_store(u->b, place, hp_size(choice));
    hp_rejoin(u, proof);
}

hp_value hp_model_getenv(hp_use *u) {
    unsigned set = hp_split_freely(u);
    decide_environment(u, NONE_SET, ALL_SET);
    unsigned unset = hp_otherwise(u, set);
    decide_environment(u, ALL_SET, NONE_SET);
    return hp_rejoin_with(u, hp_library_string(u), unset, hp_null());
}

hp_value hp_model_setenv(hp_use *u) {
    unsigned proof = hp_otherwise(u, hp_split_modes(u));
    hp_emit_fill(u->b, environment_choice(u), HP_UNKNOWN_BYTES);
    hp_rejoin(u, proof);
    return hp_unknown_result(u);
}

hp_value hp_model_putenv(hp_use *u) {
    if (!hp_argument_text(u, 0))
        hp_emit(u->b, u->call.cursor,
                (hp_instruction){.opcode = HP_IR_DISOWN, .a = hp_argument_value(u, 0)});
    return hp_model_setenv(u);
}

static enum CXChildVisitResult change_option_variable(CXCursor cursor, CXCursor parent,
                                                      CXClientData data) {
    (void)parent;
    hp_use *u = data;
    if (clang_getCursorKind(cursor) != CXCursor_VarDecl)
        return CXChildVisit_Continue;
    const char *name = hp_spelling(u->b->arena, cursor);
    if (strcmp(name, "optarg") == 0 || strcmp(name, "optind") == 0 || strcmp(name, "optopt") == 0)
        hp_emit_fill(u->b, hp_variable_lvalue(u->b, u->call.cursor, cursor), HP_GIVEN_BYTES);
    return CXChildVisit_Continue;
}

hp_value hp_model_getopt(hp_use *u) {
    CXTranslationUnit unit = clang_Cursor_getTranslationUnit(u->call.declaration);
    clang_visitChildren(clang_getTranslationUnitCursor(unit), change_option_variable, u);
    return hp_unknown_result(u);
}
