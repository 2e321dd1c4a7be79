#include "frontend/lower/symbols.h"
#include "frontend/lower/access.h"
#include "frontend/models/library.h"

#include <limits.h>
#include <string.h>

/* How good a declaration is as the one that counts. */
typedef enum { DECLARED, INLINE_ONLY, WEAK, TENTATIVE, DEFINED } strength;

typedef struct symbol {
    const char *name;
    CXTranslationUnit unit; /* NULL for external linkage */
    CXCursor cursor;
    strength strength;
    hp_function *function;
    hp_global *global;
    hp_value address; /* of a function, once it is taken */
    bool alias;
    struct symbol *same; /* the function that an alias stands for */
} symbol;

const char *hp_assembler_name(hp_arena *arena, CXCursor declaration) {
    if (!clang_Cursor_hasAttrs(declaration) ||
        clang_Location_isInSystemHeader(
            clang_getCursorLocation(clang_getCanonicalCursor(declaration))))
        return NULL; /* the library's own renamings pick a version of the same function */
    hp_cursors parts = hp_children(arena, declaration);
    for (unsigned i = 0; i < parts.count; i++)
        if (clang_getCursorKind(parts.items[i]) == CXCursor_AsmLabelAttr)
            return hp_spelling(arena, parts.items[i]);
    return NULL;
}

static const char *link_name(hp_arena *arena, CXCursor declaration) {
    const char *name = hp_assembler_name(arena, declaration);
    if (name)
        return name;
    return hp_has_attribute(arena, declaration, "overloadable")
               ? hp_take_string(arena, clang_Cursor_getMangling(declaration))
               : hp_spelling(arena, declaration);
}

static symbol *find_symbol(hp_symbols *symbols, const char *name, CXTranslationUnit unit) {
    uint64_t hash = hp_hash_text(name, strlen(name));
    unsigned probe = 0;
    for (symbol *found; (found = hp_table_next(&symbols->names, hash, &probe));)
        if (found->unit == unit && strcmp(found->name, name) == 0)
            return found;
    return NULL;
}

static symbol *symbol_for(hp_symbols *symbols, CXCursor declaration) {
    hp_arena *arena = symbols->module->arena;
    const char *name = link_name(arena, declaration);
    CXTranslationUnit unit = clang_getCursorLinkage(declaration) == CXLinkage_External
                                 ? NULL
                                 : clang_Cursor_getTranslationUnit(declaration);
    symbol *found = find_symbol(symbols, name, unit);
    if (found)
        return found->same ? found->same : found;
    found =
        hp_copy(arena, &(symbol){.name = name, .unit = unit, .cursor = declaration}, sizeof *found);
    hp_table_add(&symbols->names, arena, hp_hash_text(name, strlen(name)), found);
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

/* Optimised and fortified builds see inline versions of the library's functions. In a preprocessed
 * file, only glibc's attribute may be left to show it. */
static bool is_library_wrapper(hp_arena *arena, CXCursor function) {
    if (clang_Cursor_getStorageClass(function) != CX_SC_Extern)
        return false;
    if (clang_Location_isInSystemHeader(clang_getCursorLocation(function)) &&
        !is_in_main_file(function))
        return true;
    return hp_has_attribute(arena, function, "artificial") && hp_find_model(arena, function);
}

static strength strength_of_inline(hp_arena *arena, CXCursor function) {
    if (is_library_wrapper(arena, function))
        return DECLARED;
    bool emitted = clang_Cursor_getStorageClass(function) == CX_SC_Extern &&
                   !hp_has_attribute(arena, function, "gnu_inline");
    return emitted ? TENTATIVE : INLINE_ONLY;
}

static strength strength_of(hp_arena *arena, CXCursor cursor) {
    strength unless_weak = DEFINED;
    if (clang_getCursorKind(cursor) == CXCursor_FunctionDecl) {
        if (!clang_isCursorDefinition(cursor))
            return DECLARED;
        if (clang_Cursor_isFunctionInlined(cursor))
            return strength_of_inline(arena, cursor);
    } else if (clang_Cursor_isNull(clang_Cursor_getVarDeclInitializer(cursor))) {
        if (clang_Cursor_hasVarDeclExternalStorage(cursor))
            return DECLARED;
        unless_weak = TENTATIVE;
    }
    return hp_has_attribute(arena, cursor, "weak") ? WEAK : unless_weak;
}

typedef struct {
    hp_symbols *symbols;
    HP_VECTOR(symbol *) defined;
    hp_cursors aliases;
    const char *problem;
} indexer;

/* `#pragma weak` makes a variable that is a definition without an initializer, and prints as
 * nothing more. */
static bool declares_alias(hp_arena *arena, CXCursor cursor) {
    if (!clang_Cursor_hasAttrs(cursor))
        return false;
    if (clang_getCursorKind(cursor) == CXCursor_VarDecl)
        return clang_isCursorDefinition(cursor) &&
               clang_Cursor_isNull(clang_Cursor_getVarDeclInitializer(cursor));
    return clang_getCursorKind(cursor) == CXCursor_FunctionDecl &&
           !clang_Location_isInSystemHeader(clang_getCursorLocation(cursor)) &&
           hp_has_attribute(arena, cursor, "alias");
}

/* Whether `text` names a section whose functions run before or after `main`. */
static bool names_start_section(const char *text) {
    static const char *const sections[] = {".init", ".fini", ".ctors", ".dtors", ".preinit"};
    for (unsigned i = 0; i < HP_COUNT(sections); i++)
        if (strstr(text, sections[i]))
            return true;
    return false;
}

static enum CXChildVisitResult index_declaration(CXCursor cursor, CXCursor parent,
                                                 CXClientData data) {
    (void)parent;
    indexer *x = data;
    hp_arena *arena = x->symbols->module->arena;
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    if (kind == CXCursor_UnexposedDecl && names_start_section(hp_printed(arena, cursor, true)))
        x->symbols->module->constructor = hp_copy(arena, &cursor, sizeof cursor); /* assembly */
    if (declares_alias(arena, cursor)) {
        symbol_for(x->symbols, cursor)->alias = true;
        HP_PUSH(arena, x->aliases, cursor);
    }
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
    bool completes = offered == s->strength && kind == CXCursor_VarDecl &&
                     hp_type_of(cursor).size > hp_type_of(s->cursor).size;
    /* Within one file, a later declaration is of the same variable, and may be the one to say
     * that it is weak. */
    bool initializes =
        kind == CXCursor_VarDecl && clang_isCursorDefinition(cursor) &&
        clang_equalCursors(clang_getCanonicalCursor(cursor), clang_getCanonicalCursor(s->cursor));
    if (offered > s->strength || completes || initializes) {
        s->cursor = cursor;
        s->strength = offered;
    }
    HP_PUSH(arena, x->defined, s);
    return CXChildVisit_Continue;
}

static hp_member *add_member(hp_module *module, const char *name) {
    hp_member *member = HP_NEW(module->arena, hp_member);
    *member = (hp_member){.index = module->members.count, .name = name};
    HP_PUSH(module->arena, module->members, member);
    return member;
}

/* Two keys with one hash would only share a class, which costs no more than precision. */
hp_member *hp_member_for(hp_symbols *symbols, const char *key, const char *name) {
    uint64_t hash = hp_hash_text(key, strlen(key));
    unsigned probe = 0;
    hp_member *member = *key ? hp_table_next(&symbols->members, hash, &probe) : NULL;
    if (!member) {
        member = add_member(symbols->module, name);
        if (*key)
            hp_table_add(&symbols->members, symbols->module->arena, hash, member);
    }
    return member;
}

hp_member *hp_indexed_member(hp_symbols *symbols, hp_member *array) {
    hp_module *module = symbols->module;
    while (module->elements.count < HP_SHORT_ARRAY)
        HP_PUSH(module->arena, module->elements, add_member(module, "an element"));
    array = array->name ? array : hp_member_for(symbols, "[]", NULL);
    array->indexed = true;
    return array;
}

static bool runs_around_main(hp_arena *arena, CXCursor declaration) {
    const char *section = hp_attribute_text(arena, declaration, "section");
    return hp_has_attribute(arena, declaration, "constructor") ||
           hp_has_attribute(arena, declaration, "destructor") ||
           (section && names_start_section(section));
}

/* A function's alias is that function, unless it is weak and another file defines it. */
static void resolve_alias(hp_symbols *symbols, CXCursor declaration) {
    symbol *s = symbol_for(symbols, declaration);
    const char *name = hp_attribute_text(symbols->module->arena, declaration, "alias");
    if (!name || s->strength != DECLARED ||
        clang_getCursorKind(declaration) != CXCursor_FunctionDecl)
        return;
    symbol *target = find_symbol(symbols, name, clang_Cursor_getTranslationUnit(declaration));
    target = target ? target : find_symbol(symbols, name, NULL);
    if (!target || !function_of(symbols, target))
        return;
    target->function->exported |= !s->unit;
    s->same = target;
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
    for (unsigned i = 0; i < x.aliases.count; i++)
        resolve_alias(symbols, x.aliases.items[i]);
    return x.problem;
}

bool hp_is_alias(hp_symbols *symbols, CXCursor variable) {
    return clang_getCursorLinkage(variable) != CXLinkage_NoLinkage &&
           symbol_for(symbols, variable)->alias;
}

hp_function *hp_function_for(hp_symbols *symbols, CXCursor declaration) {
    return function_of(symbols, symbol_for(symbols, declaration));
}

bool hp_defines_function(hp_symbols *symbols, CXCursor declaration) {
    return is_the_users(symbol_for(symbols, declaration));
}

hp_value hp_function_address(hp_symbols *symbols, CXCursor declaration) {
    hp_arena *arena = symbols->module->arena;
    symbol *s = symbol_for(symbols, declaration);
    if (function_of(symbols, s))
        s->function->hidden_call = true;
    else if (hp_has_attribute(arena, declaration, "weak") ||
             hp_has_attribute(arena, declaration, "alias") ||
             hp_has_attribute(arena, declaration, "ifunc"))
        return hp_pointer_value(hp_any(HP_INT64)); /* it may be null, or another function */
    if (s->address.kind == HP_NO_VALUE) {
        s->address = hp_code_address(symbols->code.count);
        HP_PUSH(arena, symbols->code, s->function ? s->cursor : declaration);
    }
    return s->address;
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
        hp_global_for(symbols, named)->touched = true; /* its initializer does the rest */
    return CXChildVisit_Continue;
}

void hp_hide_calls(hp_symbols *symbols, CXCursor cursor) {
    clang_visitChildren(cursor, hide_call, symbols);
}
