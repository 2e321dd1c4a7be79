#include "frontend/project/linkage.h"

#include <string.h>

#include "frontend/lower/cursor.h"

typedef struct {
    hp_arena *arena;
    hp_linkage linkage;
    bool common;
} collector;

static hp_link_symbol *find(const hp_linkage *linkage, const char *name) {
    uint64_t hash = hp_hash_text(name, strlen(name));
    unsigned probe = 0;
    hp_link_symbol *found = NULL;
    while ((found = hp_table_next(&linkage->by_name, hash, &probe)))
        if (strcmp(found->name, name) == 0)
            break;
    return found;
}

static void note(collector *c, const char *name, hp_binding binding) {
    hp_link_symbol *symbol = find(&c->linkage, name);
    if (!symbol) {
        symbol = HP_NEW(c->arena, hp_link_symbol);
        symbol->name = hp_format(c->arena, "%s", name);
        hp_table_add(&c->linkage.by_name, c->arena, hp_hash_text(name, strlen(name)), symbol);
        HP_PUSH(c->arena, c->linkage.symbols, symbol);
    }
    if (binding > symbol->binding)
        symbol->binding = binding;
}

static void note_declaration(collector *c, CXCursor declaration, hp_binding binding) {
    if (clang_getCursorLinkage(declaration) != CXLinkage_External)
        return;
    CXString name = clang_getCursorSpelling(declaration);
    note(c, clang_getCString(name), binding);
    clang_disposeString(name);
}

/* libclang has no cursor for the function that a `cleanup` attribute names. */
static void note_cleanup(collector *c, CXCursor variable) {
    static const char lead[] = "cleanup(";
    const char *name = strstr(hp_printed(c->arena, variable, true), lead);
    if (name) {
        name += sizeof lead - 1;
        name = hp_format(c->arena, "%.*s", (int)strcspn(name, ")"), name);
        if (!hp_has_word(c->linkage.functions, name))
            note(c, name, HP_USED);
    }
}

static enum CXChildVisitResult note_uses(CXCursor cursor, CXCursor parent, CXClientData data) {
    (void)parent;
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    CXCursor named = kind == CXCursor_DeclRefExpr ? clang_getCursorReferenced(cursor) : cursor;
    if (kind == CXCursor_DeclRefExpr && clang_getCursorKind(named) != CXCursor_EnumConstantDecl)
        note_declaration(data, named, HP_USED);
    else if (kind == CXCursor_VarDecl && clang_Cursor_hasAttrs(cursor))
        note_cleanup(data, cursor);
    return CXChildVisit_Recurse;
}

static hp_binding binding_of(const collector *c, CXCursor declaration) {
    hp_binding binding = HP_STRONG;
    if (clang_getCursorKind(declaration) == CXCursor_FunctionDecl) {
        if (!clang_isCursorDefinition(declaration))
            return HP_USED;
        if (clang_Cursor_isFunctionInlined(declaration))
            return HP_WEAK;
    } else if (clang_Cursor_isNull(clang_Cursor_getVarDeclInitializer(declaration))) {
        if (clang_Cursor_hasVarDeclExternalStorage(declaration))
            return HP_USED;
        /* In a header it can only be meant as common, which older compilers assume. */
        bool own = clang_Location_isFromMainFile(clang_getCursorLocation(declaration));
        binding = own && !c->common ? HP_TENTATIVE : HP_WEAK;
    }
    return hp_has_attribute(c->arena, declaration, "weak") ? HP_WEAK : binding;
}

static void note_struct(collector *c, CXType type) {
    CXType pointee = clang_getPointeeType(clang_getCanonicalType(type));
    CXCursor declaration = clang_getTypeDeclaration(pointee);
    if (pointee.kind != CXType_Record ||
        clang_Location_isInSystemHeader(clang_getCursorLocation(declaration)))
        return;
    const char *name = hp_take_string(c->arena, clang_getCursorUSR(declaration));
    if (!hp_has_word(c->linkage.structs, name))
        HP_PUSH(c->arena, c->linkage.structs, name);
}

static void note_function(collector *c, CXCursor function) {
    HP_PUSH(c->arena, c->linkage.functions, hp_spelling(c->arena, function));
    note_struct(c, clang_getCursorResultType(function));
    for (int i = 0; i < clang_Cursor_getNumArguments(function); i++)
        note_struct(c, clang_getCursorType(clang_Cursor_getArgument(function, (unsigned)i)));
}

static enum CXChildVisitResult note_definition(CXCursor cursor, CXCursor parent,
                                               CXClientData data) {
    static const char *const unasked[] = {"constructor", "destructor", "section("};
    (void)parent;
    collector *c = data;
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    hp_binding binding =
        kind == CXCursor_FunctionDecl || kind == CXCursor_VarDecl ? binding_of(c, cursor) : HP_USED;
    if (binding == HP_USED)
        return CXChildVisit_Continue;
    note_declaration(c, cursor, binding);
    if (kind == CXCursor_FunctionDecl)
        note_function(c, cursor);
    for (size_t i = 0; i < HP_COUNT(unasked); i++)
        c->linkage.acts_unasked |= hp_has_attribute(c->arena, cursor, unasked[i]);
    clang_visitChildren(cursor, note_uses, c);
    return CXChildVisit_Continue;
}

hp_linkage hp_linkage_of(hp_arena *arena, CXTranslationUnit tree, bool common) {
    collector c = {.arena = arena, .common = common};
    clang_visitChildren(clang_getTranslationUnitCursor(tree), note_definition, &c);
    return c.linkage;
}

void hp_pack_linkage(hp_packer *p, hp_linkage *linkage) {
    HP_PACK_EACH(p, i, linkage->symbols) {
        hp_link_symbol symbol = p->reading ? (hp_link_symbol){0} : *linkage->symbols.items[i];
        HP_PACK_TEXT(p, symbol.name);
        HP_PACK(p, symbol.binding);
        if (!p->reading || !symbol.name)
            continue;
        linkage->symbols.items[i] = hp_copy(p->arena, &symbol, sizeof symbol);
        hp_table_add(&linkage->by_name, p->arena, hp_hash_text(symbol.name, strlen(symbol.name)),
                     linkage->symbols.items[i]);
    }
    hp_pack_words(p, &linkage->functions);
    hp_pack_words(p, &linkage->structs);
    HP_PACK(p, linkage->acts_unasked);
}

hp_binding hp_binding_in(const hp_linkage *linkage, const char *name) {
    const hp_link_symbol *symbol = find(linkage, name);
    return symbol ? symbol->binding : HP_USED;
}
