#include "frontend/fix/referents.h"

#include <limits.h>
#include <string.h>

typedef struct {
    hp_arena *arena;
    hp_referents found;
} collector;

/* The members of one struct, which lies at `offset` in what `path` points to. */
typedef struct {
    collector *all;
    hp_referent path;
    const char *prefix;
    CXType type;
    int64_t offset;
} record;

static void add_pointer(collector *c, hp_referent referent);
static enum CXVisitorResult add_member(CXCursor field, CXClientData data);

/* The object at `offset` in what `path` points to is called `text`, and its members `prefix...`. */
static void add_object(collector *c, hp_referent path, int64_t offset, CXType type,
                       const char *text, const char *prefix) {
    CXType canonical = clang_getCanonicalType(type);
    if (path.loads == HP_MOST_LOADS)
        return;
    if (canonical.kind == CXType_Pointer) {
        path.offsets[path.loads++] = offset;
        path.text = text;
        path.type = type;
        add_pointer(c, path);
    } else if (clang_getCursorKind(clang_getTypeDeclaration(canonical)) == CXCursor_StructDecl) {
        clang_Type_visitFields(canonical, add_member,
                               &(record){c, path, prefix, canonical, offset});
    }
}

static enum CXVisitorResult add_member(CXCursor field, CXClientData data) {
    const record *r = data;
    hp_arena *arena = r->all->arena;
    long long bits = clang_Cursor_getOffsetOfField(field);
    const char *name = hp_spelling(arena, field);
    const char *text = hp_format(arena, "%s%s", r->prefix, name);
    hp_referent path = r->path;
    path.owner = r->type;
    if (bits >= 0 && *name && !strchr(name, ' '))
        add_object(r->all, path, r->offset + (bits / CHAR_BIT), clang_getCursorType(field), text,
                   hp_format(arena, "%s.", text));
    return CXVisit_Continue;
}

static void add_pointer(collector *c, hp_referent referent) {
    CXType pointee = clang_getPointeeType(clang_getCanonicalType(referent.type));
    if (pointee.kind == CXType_FunctionProto || pointee.kind == CXType_FunctionNoProto)
        return;
    HP_PUSH(c->arena, c->found, referent);
    referent.owner.kind = CXType_Invalid;
    add_object(c, referent, 0, pointee, hp_format(c->arena, "*%s", referent.text),
               hp_format(c->arena, *referent.text == '*' ? "(%s)->" : "%s->", referent.text));
}

static void add_variable(collector *c, const char *name, CXCursor declaration, hp_value root,
                         bool in_memory) {
    hp_referent referent = {name, name, clang_getCursorType(declaration), .root = root};
    if (in_memory)
        add_object(c, referent, 0, referent.type, name, hp_format(c->arena, "%s.", name));
    else if (clang_getCanonicalType(referent.type).kind == CXType_Pointer)
        add_pointer(c, referent);
}

/* Among the variables before `end`. */
static bool is_hidden(const char *name, const hp_visible *visible, const hp_visible *end) {
    for (; visible != end; visible = visible->outer)
        if (strcmp(visible->name, name) == 0)
            return true;
    return false;
}

static void add_globals(collector *c, const hp_function *function, const hp_visible *visible) {
    hp_table seen = {0};
    for (unsigned k = 0; k < function->code.count; k++) {
        hp_value root = function->code.items[k]->a;
        if (root.kind != HP_GLOBAL_ADDRESS || !root.global->name ||
            clang_getCursorKind(root.global->cursor) != CXCursor_VarDecl ||
            hp_cursor_get(&seen, root.global->cursor) ||
            is_hidden(root.global->name, visible, NULL))
            continue;
        hp_cursor_put(&seen, c->arena, root.global->cursor, c);
        add_variable(c, root.global->name, root.global->cursor, root, true);
    }
}

hp_referents hp_referents_of(hp_arena *arena, const hp_function *function,
                             const hp_visible *visible) {
    collector c = {arena, {0}};
    for (const hp_visible *v = visible; v; v = v->outer) {
        for (unsigned i = 0; i < function->slots.count; i++) {
            const hp_slot *slot = &function->slots.items[i];
            if (slot->name && slot->pointer &&
                clang_equalCursors(slot->declaration, v->declaration) &&
                !is_hidden(v->name, visible, v))
                add_variable(&c, v->name, v->declaration,
                             (hp_value){.kind = HP_SLOT_VALUE, .pointer = true, .slot = i},
                             slot->object_size >= 0);
        }
    }
    add_globals(&c, function, visible);
    return c.found;
}

/* Returns whether `nodes` has grown. */
static bool include(const hp_structure *s, hp_nodes *nodes, const hp_bits *row) {
    uint64_t added = 0;
    for (unsigned word = 0; word < s->words; word++) {
        uint64_t bits = row[word].may & s->rows[word].may;
        added |= bits & ~nodes->row[word].may;
        nodes->row[word].may |= bits;
    }
    return added != 0;
}

void hp_add_targets(const hp_translation *t, const hp_function *function, const hp_structure *s,
                    hp_value value, hp_nodes *nodes) {
    const hp_predicate *p =
        value.kind == HP_GLOBAL_ADDRESS ? t->globals[value.global->index] : NULL;
    if (value.kind == HP_SLOT_VALUE && function->slots.items[value.slot].pointer)
        p = t->shapes->variables[function->slots.items[value.slot].pointer_index];
    if (p)
        include(s, nodes, hp_row(s, p, 0));
}

void hp_add_reachable(const hp_translation *t, const hp_structure *s, hp_nodes *nodes) {
    for (bool grown = true; grown;) {
        grown = false;
        HP_EACH_IN(node, s, nodes->row) {
            HP_EACH_LINK(link, t->shapes) {
                grown |= include(s, nodes, hp_row(s, link->edge, node));
            }
        }
    }
}

/* Replaces `nodes` by what the pointers at `offset` in them lead to, which all have the number 0.
 */
static bool load(const hp_shapes *shapes, const hp_structure *s, int64_t offset, hp_nodes *nodes) {
    hp_nodes targets = {0};
    bool known = false;
    HP_EACH_IN(node, s, nodes->row) {
        if (hp_get(s, shapes->dead, node, 0) != HP_FALSE)
            return false;
        HP_EACH_LINK(link, shapes) {
            if (link->cell->offset != offset)
                continue;
            hp_number number = hp_columns(s, node)[link->cell->column];
            if (!hp_is_single(number) || number.low)
                return false;
            include(s, &targets, hp_row(s, link->edge, node));
            known = true;
        }
    }
    *nodes = targets;
    return known;
}

bool hp_resolve(const hp_translation *t, const hp_function *function, const hp_structure *s,
                const hp_referent *referent, hp_nodes *targets, hp_nodes *read) {
    hp_number start = hp_exact(HP_INT64, 0);
    if (referent->root.kind == HP_SLOT_VALUE)
        start = hp_registers(s)[referent->root.slot];
    if (!hp_is_single(start) || (start.low && !referent->loads))
        return false;
    hp_add_targets(t, function, s, referent->root, targets);
    for (unsigned i = 0; i < referent->loads; i++) {
        include(s, read, targets->row);
        if (!load(t->shapes, s, referent->offsets[i] + (i ? 0 : start.low), targets))
            return false;
    }
    return true;
}
