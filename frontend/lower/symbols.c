#include "frontend/lower/symbols.h"

#include <limits.h>
#include <string.h>

/* How good a declaration is as the one that counts. */
typedef enum { DECLARED, TENTATIVE, DEFINED } strength;

typedef struct {
    const char *name;
    CXTranslationUnit unit; /* NULL for external linkage */
    CXCursor cursor;
    strength strength;
    hp_function *function;
    hp_global *global;
} symbol;

static symbol *symbol_for(hp_symbols *symbols, CXCursor declaration) {
    hp_arena *arena = symbols->module->arena;
    const char *name = hp_has_attribute(arena, declaration, "overloadable")
                           ? hp_take_string(arena, clang_Cursor_getMangling(declaration))
                           : hp_spelling(arena, declaration);
    CXTranslationUnit unit = clang_getCursorLinkage(declaration) == CXLinkage_External
                                 ? NULL
                                 : clang_Cursor_getTranslationUnit(declaration);
    uint64_t hash = hp_hash_text(name, strlen(name));
    unsigned probe = 0;
    symbol *found = NULL;
    while ((found = hp_table_next(&symbols->names, hash, &probe)))
        if (found->unit == unit && strcmp(found->name, name) == 0)
            return found;
    found = hp_copy(arena, &(symbol){name, unit, declaration, DECLARED, NULL, NULL}, sizeof *found);
    hp_table_add(&symbols->names, arena, hash, found);
    return found;
}

static bool is_in_main_file(CXCursor cursor) {
    CXFile file = NULL;
    unsigned offset = 0;
    clang_getExpansionLocation(clang_getCursorLocation(cursor), &file, NULL, NULL, &offset);
    return clang_Location_isFromMainFile(
        clang_getLocationForOffset(clang_Cursor_getTranslationUnit(cursor), file, offset));
}

static bool is_the_users(const symbol *s) {
    return s->strength != DECLARED &&
           (!clang_Location_isInSystemHeader(clang_getCursorLocation(s->cursor)) ||
            is_in_main_file(s->cursor));
}

static hp_function *function_of(hp_symbols *symbols, symbol *s) {
    if (!s->function && s->strength != DECLARED &&
        clang_getCursorKind(s->cursor) == CXCursor_FunctionDecl) {
        s->function = hp_add_function(symbols->module,
                                      hp_spelling(symbols->module->arena, s->cursor), s->cursor);
        s->function->written = true;
        s->function->exported = !s->unit;
        s->function->in_main_file = is_in_main_file(s->cursor);
    }
    return s->function;
}

/* Optimised and fortified builds see inline versions of the library's functions. */
static bool is_library_wrapper(CXCursor function) {
    return clang_Cursor_getStorageClass(function) == CX_SC_Extern &&
           clang_Location_isInSystemHeader(clang_getCursorLocation(function)) &&
           !is_in_main_file(function);
}

static strength strength_of(hp_arena *arena, CXCursor cursor) {
    if (clang_getCursorKind(cursor) == CXCursor_FunctionDecl) {
        if (!clang_isCursorDefinition(cursor))
            return DECLARED;
        if (clang_Cursor_isFunctionInlined(cursor))
            return is_library_wrapper(cursor) ? DECLARED : TENTATIVE;
    } else if (clang_Cursor_isNull(clang_Cursor_getVarDeclInitializer(cursor))) {
        return clang_Cursor_hasVarDeclExternalStorage(cursor) ? DECLARED : TENTATIVE;
    }
    return hp_has_attribute(arena, cursor, "weak") ? TENTATIVE : DEFINED;
}

typedef struct {
    hp_symbols *symbols;
    HP_VECTOR(symbol *) defined;
    const char *problem;
} indexer;

static enum CXChildVisitResult index_declaration(CXCursor cursor, CXCursor parent,
                                                 CXClientData data) {
    (void)parent;
    indexer *x = data;
    hp_arena *arena = x->symbols->module->arena;
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    strength offered = kind == CXCursor_FunctionDecl || kind == CXCursor_VarDecl
                           ? strength_of(arena, cursor)
                           : DECLARED;
    if (offered == DECLARED)
        return CXChildVisit_Continue;
    symbol *s = symbol_for(x->symbols, cursor);
    if (offered == DEFINED && s->strength == DEFINED) {
        x->problem = hp_format(arena, "'%s' is defined in both %s and %s, which are one program",
                               s->name, hp_place_of_name(arena, s->cursor).file,
                               hp_place_of_name(arena, cursor).file);
        return CXChildVisit_Break;
    }
    if (offered > s->strength) {
        s->cursor = cursor;
        s->strength = offered;
    }
    HP_PUSH(arena, x->defined, s);
    return CXChildVisit_Continue;
}

static hp_member *add_member(hp_module *module, const char *name) {
    hp_member *member = HP_NEW(module->arena, hp_member);
    *member = (hp_member){module->members.count, name, false};
    HP_PUSH(module->arena, module->members, member);
    return member;
}

static bool runs_around_main(hp_arena *arena, CXCursor declaration) {
    static const char *const attributes[] = {
        "constructor",      "destructor",       "section(\".init",   "section(\".fini",
        "section(\".ctors", "section(\".dtors", "section(\".preinit"};
    for (unsigned i = 0; i < HP_COUNT(attributes); i++)
        if (hp_has_attribute(arena, declaration, attributes[i]))
            return true;
    return false;
}

static void add_definition(hp_symbols *symbols, symbol *s) {
    bool constructor = runs_around_main(symbols->module->arena, s->cursor);
    if (constructor)
        symbols->module->constructor = &s->cursor;
    if (constructor || is_in_main_file(s->cursor) || (!s->unit && s->strength == DEFINED))
        function_of(symbols, s);
    if (constructor && s->function)
        s->function->hidden_call = true;
    if (clang_getCursorKind(s->cursor) == CXCursor_VarDecl && (constructor || !s->unit))
        hp_hide_calls(symbols, s->cursor); /* code that we do not see can read it */
}

const char *hp_index_symbols(hp_symbols *symbols, hp_module *module, const CXTranslationUnit *units,
                             unsigned count) {
    *symbols = (hp_symbols){.module = module, .unnamed = add_member(module, NULL)};
    indexer x = {.symbols = symbols};
    for (unsigned i = 0; i < count && !x.problem; i++)
        clang_visitChildren(clang_getTranslationUnitCursor(units[i]), index_declaration, &x);
    for (unsigned i = 0; i < x.defined.count; i++)
        if (is_the_users(x.defined.items[i]))
            add_definition(symbols, x.defined.items[i]);
    return x.problem;
}

hp_function *hp_function_for(hp_symbols *symbols, CXCursor declaration) {
    return function_of(symbols, symbol_for(symbols, declaration));
}

bool hp_defines_function(hp_symbols *symbols, CXCursor declaration) {
    return is_the_users(symbol_for(symbols, declaration));
}

static hp_global *add_global(hp_module *module, CXCursor cursor, bool defined) {
    hp_global *global = HP_NEW(module->arena, hp_global);
    hp_type type = hp_type_of(cursor);
    global->name = hp_spelling(module->arena, cursor);
    global->cursor = cursor;
    global->index = module->globals.count;
    global->size = type.size;
    global->defined = defined;
    global->constant = clang_isConstQualifiedType(type.clang) &&
                       !hp_contains_kind(cursor, CXCursor_CompoundLiteralExpr);
    if (!clang_Cursor_isNull(clang_Cursor_getVarDeclInitializer(cursor)))
        global->initializer = hp_add_function(
            module, hp_format(module->arena, "<initializer of %s>", global->name), cursor);
    HP_PUSH(module->arena, module->globals, global);
    return global;
}

hp_global *hp_global_for(hp_symbols *symbols, CXCursor declaration) {
    if (clang_getCursorLinkage(declaration) != CXLinkage_NoLinkage) {
        symbol *s = symbol_for(symbols, declaration);
        if (!s->global)
            s->global = add_global(symbols->module, s->cursor, s->strength != DECLARED);
        s->global->exported = !s->unit;
        return s->global;
    }
    hp_global *global = hp_cursor_get(&symbols->statics, declaration);
    if (!global) {
        global = add_global(symbols->module, declaration, true);
        hp_cursor_put(&symbols->statics, symbols->module->arena, declaration, global);
    }
    return global;
}

static enum CXChildVisitResult hide_call(CXCursor cursor, CXCursor parent, CXClientData symbols) {
    (void)parent;
    if (clang_getCursorKind(cursor) != CXCursor_DeclRefExpr)
        return CXChildVisit_Recurse;
    CXCursor named = clang_getCursorReferenced(cursor);
    hp_function *function = clang_getCursorKind(named) == CXCursor_FunctionDecl
                                ? hp_function_for(symbols, named)
                                : NULL;
    if (function)
        function->hidden_call = true;
    else if (clang_Cursor_hasVarDeclGlobalStorage(named) == 1)
        hp_global_for(symbols, named); /* lowering its initializer does the rest */
    return CXChildVisit_Continue;
}

void hp_hide_calls(hp_symbols *symbols, CXCursor cursor) {
    clang_visitChildren(cursor, hide_call, symbols);
}

static bool is_flexible(hp_arena *arena, CXCursor field) {
    hp_type type = hp_type_of(field);
    if (type.kind != HP_ARRAY_TYPE || clang_getArraySize(type.clang) > 1)
        return false;
    hp_cursors fields = hp_fields(arena, hp_type_of(clang_getCursorSemanticParent(field)));
    return fields.count && clang_equalCursors(fields.items[fields.count - 1], field);
}

const hp_field *hp_field_for(hp_symbols *symbols, CXCursor declaration) {
    hp_field *field = hp_cursor_get(&symbols->fields, declaration);
    if (field)
        return field;
    int64_t bits = clang_Cursor_getOffsetOfField(declaration);
    field = HP_NEW(symbols->module->arena, hp_field);
    *field =
        (hp_field){add_member(symbols->module, hp_spelling(symbols->module->arena, declaration)),
                   hp_type_of(declaration), bits < 0 ? bits : bits / CHAR_BIT,
                   is_flexible(symbols->module->arena, declaration)};
    if (clang_Cursor_isBitField(declaration)) {
        int64_t end = bits + clang_getFieldDeclBitWidth(declaration);
        field->type.kind = HP_OPAQUE_TYPE;
        field->type.size = ((end + CHAR_BIT - 1) / CHAR_BIT) - field->offset;
    }
    hp_cursor_put(&symbols->fields, symbols->module->arena, declaration, field);
    return field;
}
