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
    const char *name = hp_spelling(arena, declaration);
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
        s->function = hp_add_function(symbols->module, s->name, s->cursor);
        s->function->written = true;
        s->function->exported = !s->unit;
        s->function->in_main_file = is_in_main_file(s->cursor);
    }
    return s->function;
}

static strength strength_of(hp_arena *arena, CXCursor cursor) {
    if (clang_getCursorKind(cursor) == CXCursor_FunctionDecl) {
        if (!clang_isCursorDefinition(cursor))
            return DECLARED;
        if (clang_Cursor_isFunctionInlined(cursor))
            return TENTATIVE;
    } else if (clang_Cursor_isNull(clang_Cursor_getVarDeclInitializer(cursor))) {
        return clang_Cursor_hasVarDeclExternalStorage(cursor) ? DECLARED : TENTATIVE;
    }
    return hp_has_attribute(arena, cursor, "weak") ? TENTATIVE : DEFINED;
}

typedef struct {
    hp_symbols *symbols;
    HP_VECTOR(symbol *) functions;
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
    if (kind == CXCursor_FunctionDecl)
        HP_PUSH(arena, x->functions, s);
    return CXChildVisit_Continue;
}

static hp_member *add_member(hp_module *module, const char *name) {
    hp_member *member = HP_NEW(module->arena, hp_member);
    *member = (hp_member){module->members.count, name, false};
    HP_PUSH(module->arena, module->members, member);
    return member;
}

const char *hp_index_symbols(hp_symbols *symbols, hp_module *module, const CXTranslationUnit *units,
                             unsigned count) {
    *symbols = (hp_symbols){.module = module, .unnamed = add_member(module, NULL)};
    indexer x = {.symbols = symbols};
    for (unsigned i = 0; i < count && !x.problem; i++)
        clang_visitChildren(clang_getTranslationUnitCursor(units[i]), index_declaration, &x);
    for (unsigned i = 0; i < x.functions.count; i++) {
        symbol *s = x.functions.items[i];
        if (!is_the_users(s))
            continue;
        if (is_in_main_file(s->cursor) || (!s->unit && s->strength == DEFINED))
            function_of(symbols, s);
        if (hp_has_attribute(module->arena, s->cursor, "constructor") ||
            hp_has_attribute(module->arena, s->cursor, "destructor"))
            module->constructor = function_of(symbols, s);
    }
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
    global->constant = clang_isConstQualifiedType(type.clang);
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
        return s->global;
    }
    hp_global *global = hp_cursor_get(&symbols->statics, declaration);
    if (!global) {
        global = add_global(symbols->module, declaration, true);
        hp_cursor_put(&symbols->statics, symbols->module->arena, declaration, global);
    }
    return global;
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
                   clang_Cursor_isBitField(declaration)};
    if (field->bit_field) {
        int64_t end = bits + clang_getFieldDeclBitWidth(declaration);
        field->type.kind = HP_OPAQUE_TYPE;
        field->type.size = ((end + CHAR_BIT - 1) / CHAR_BIT) - field->offset;
    }
    hp_cursor_put(&symbols->fields, symbols->module->arena, declaration, field);
    return field;
}
