#include "frontend/fix/releasers.h"

#include <string.h>

CXType hp_pointee_of(CXType type) {
    CXType pointee = clang_getPointeeType(clang_getCanonicalType(type));
    return pointee.kind == CXType_Invalid ? pointee : clang_getUnqualifiedType(pointee);
}

static CXType object_of(CXCursor function) {
    return hp_pointee_of(clang_getArgType(clang_getCursorType(function), 0));
}

hp_releasers *hp_releasers_of(hp_arena *arena, const hp_module *module, hp_survey *survey,
                              const hp_function *user) {
    hp_releasers *r = HP_NEW(arena, hp_releasers);
    *r = (hp_releasers){.arena = arena, .module = module, .survey = survey};
    hp_cursors all = hp_children(
        arena, clang_getTranslationUnitCursor(clang_Cursor_getTranslationUnit(user->cursor)));
    for (unsigned i = 0; i < all.count; i++) {
        CXCursor c = all.items[i];
        if (clang_getCursorKind(c) != CXCursor_FunctionDecl)
            continue;
        r->has_free |= strcmp(hp_spelling(arena, c), "free") == 0;
        if (clang_Cursor_getNumArguments(c) == 1 && object_of(c).kind != CXType_Invalid &&
            clang_getCanonicalType(clang_getCursorResultType(c)).kind == CXType_Void)
            HP_PUSH(arena, r->candidates, c);
        if (clang_equalCursors(c, user->cursor))
            break;
    }
    return r;
}

static const hp_function *definition_of(const hp_releasers *r, CXCursor declaration) {
    const char *name = hp_spelling(r->arena, declaration);
    bool shared = clang_getCursorLinkage(declaration) == CXLinkage_External;
    for (unsigned i = 0; i < r->module->functions.count; i++) {
        const hp_function *f = r->module->functions.items[i];
        if (f->written && strcmp(f->name, name) == 0 &&
            (shared ? f->exported
                    : clang_Cursor_getTranslationUnit(f->cursor) ==
                          clang_Cursor_getTranslationUnit(declaration)))
            return f;
    }
    return NULL;
}

static const hp_declared_function *declared_as(const hp_releasers *r, const char *name) {
    for (unsigned i = 0; i < r->module->declared.count; i++)
        if (strcmp(r->module->declared.items[i].name, name) == 0)
            return &r->module->declared.items[i];
    return NULL;
}

static bool is_declared_free(const hp_declared_function *function) {
    return function && strcmp(function->like, "free") == 0;
}

typedef struct {
    const hp_releasers *releasers;
    bool acts;
} inspection;

static enum CXChildVisitResult find_effect(CXCursor cursor, CXCursor parent, CXClientData data) {
    static const char *const releases[] = {"free",     "fclose", "close",
                                           "closedir", "memset", "__assert_fail"};
    (void)parent;
    inspection *look = data;
    if (clang_getCursorKind(cursor) != CXCursor_CallExpr)
        return CXChildVisit_Recurse;
    const hp_releasers *r = look->releasers;
    CXCursor callee = clang_getCursorReferenced(cursor);
    const char *name = hp_spelling(r->arena, callee);
    bool is_release = is_declared_free(declared_as(r, name));
    for (unsigned i = 0; i < HP_COUNT(releases); i++)
        is_release |= strcmp(name, releases[i]) == 0;
    look->acts = clang_getCursorKind(callee) != CXCursor_FunctionDecl ||
                 (!is_release && !definition_of(r, callee));
    return look->acts ? CXChildVisit_Break : CXChildVisit_Recurse;
}

/* A function that also prints, say, would change what the program does. */
static bool only_frees(const hp_releasers *r, const hp_function *function, bool may_count) {
    const hp_footprint *all = function ? hp_footprint_of(r->survey, function) : NULL;
    inspection look = {r, !all || !all->frees || all->runs_unseen};
    for (unsigned i = 0; !look.acts && !may_count && i < all->globals.count; i++)
        look.acts = !all->globals.items[i]->constant;
    for (unsigned i = 0; !look.acts && i < all->functions.count; i++)
        clang_visitChildren(all->functions.items[i]->cursor, find_effect, &look);
    return !look.acts;
}

/* Whether it frees or hands on a pointer to the struct, rather than only its members. */
static bool frees_whole(const hp_function *function, CXType record) {
    for (unsigned k = 0; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        if ((i->opcode == HP_IR_FREE || i->callee) && clang_Cursor_getNumArguments(i->cursor) > 0) {
            CXCursor argument = hp_stripped(clang_Cursor_getArgument(i->cursor, 0));
            if (clang_getCursorKind(argument) == CXCursor_CStyleCastExpr)
                argument = hp_stripped(hp_last_child(argument));
            CXCursor type = clang_getTypeDeclaration(hp_pointee_of(clang_getCursorType(argument)));
            if (clang_equalLocations(clang_getCursorLocation(type),
                                     clang_getCursorLocation(clang_getTypeDeclaration(record))))
                return true;
        }
    }
    return false;
}

const hp_function *hp_destructor_of(hp_releasers *releasers, CXType record) {
    hp_releasers *r = releasers;
    if (record.kind != CXType_Record)
        return NULL;
    record = clang_getUnqualifiedType(record);
    const hp_function **answer =
        (const hp_function **)hp_cursor_get(&r->destructors, clang_getTypeDeclaration(record));
    if (answer)
        return *answer;
    answer = HP_NEW(r->arena, const hp_function *);
    hp_cursor_put(&r->destructors, r->arena, clang_getTypeDeclaration(record), (void *)answer);
    for (unsigned i = 0; i < r->candidates.count && !*answer; i++) {
        if (!clang_equalTypes(object_of(r->candidates.items[i]), record))
            continue;
        const hp_function *f = definition_of(r, r->candidates.items[i]);
        if (only_frees(r, f, false) && frees_whole(f, object_of(f->cursor)))
            *answer = f;
    }
    return *answer;
}

static unsigned common_prefix(const char *a, const char *b) {
    unsigned length = 0;
    while (a[length] && a[length] == b[length])
        length++;
    return length;
}

/* `ownership_returns(kind)` is matched by `ownership_takes(kind, 1)`. */
static const char *taker_for(const hp_releasers *r, CXCursor allocator) {
    static const char returns[] = "ownership_returns(";
    const char *kind = strstr(hp_printed(r->arena, allocator, true), returns);
    kind = kind ? kind + strlen(returns) : "";
    const char *takes =
        hp_format(r->arena, "ownership_takes(%.*s,", (int)strcspn(kind, ",)"), kind);
    for (unsigned i = 0; i < r->candidates.count; i++)
        if (strstr(hp_printed(r->arena, r->candidates.items[i], true), takes))
            return hp_spelling(r->arena, r->candidates.items[i]);
    return strcmp(takes, "ownership_takes(malloc,") == 0 ? "free" : NULL;
}

const char *hp_deallocator_for(const hp_releasers *releasers, const hp_instruction *allocation) {
    const hp_releasers *r = releasers;
    if (!allocation)
        return "free";
    CXCursor callee = clang_getCursorReferenced(allocation->cursor);
    if (clang_getCursorKind(callee) == CXCursor_FunctionDecl &&
        hp_has_attribute(r->arena, callee, "ownership_returns"))
        return taker_for(r, callee);
    const char *allocator = hp_spelling(r->arena, allocation->cursor);
    bool declared = declared_as(r, allocator) != NULL;
    bool wrapped =
        hp_pointee_of(clang_getCursorResultType(allocation->function->cursor)).kind == CXType_Void;
    allocator = wrapped ? allocation->function->name : allocator;
    const char *best = NULL;
    for (unsigned i = 0; (declared || wrapped) && i < r->candidates.count; i++) {
        CXCursor c = r->candidates.items[i];
        const char *name = hp_spelling(r->arena, c);
        bool fits = object_of(c).kind == CXType_Void &&
                    ((declared && is_declared_free(declared_as(r, name))) ||
                     (wrapped && only_frees(r, definition_of(r, c), true)));
        if (fits && (!best || common_prefix(name, allocator) > common_prefix(best, allocator)))
            best = name;
    }
    for (unsigned i = 0; declared && !best && i < r->module->declared.count; i++)
        if (is_declared_free(&r->module->declared.items[i]))
            return NULL;
    return best ? best : "free";
}

static enum CXVisitorResult find_link(CXCursor field, CXClientData data) {
    CXCursor *found = data;
    CXType record = clang_getCursorType(clang_getCursorSemanticParent(field));
    if (!clang_equalTypes(hp_pointee_of(clang_getCursorType(field)),
                          clang_getCanonicalType(record)))
        return CXVisit_Continue;
    *found = field;
    return CXVisit_Break;
}

const char *hp_own_link(hp_arena *arena, CXType record) {
    CXCursor found = clang_getNullCursor();
    if (record.kind == CXType_Record)
        clang_Type_visitFields(record, find_link, &found);
    return clang_Cursor_isNull(found) ? NULL : hp_spelling(arena, found);
}
