#include "frontend/lower/initializer.h"

#include "frontend/lower/expression.h"

/* An aggregate whose parts are being given values, and the part that is next. */
typedef struct {
    hp_lvalue whole;
    hp_cursors fields;
    int64_t next, count;
} level;

typedef HP_VECTOR(level) path;

static bool is_aggregate(hp_type type) {
    return type.kind == HP_RECORD_TYPE || type.kind == HP_ARRAY_TYPE;
}

static void descend(hp_builder *b, path *p, hp_lvalue whole) {
    level l = {.whole = whole};
    if (whole.type.kind == HP_RECORD_TYPE)
        l.fields = hp_fields(b->arena, whole.type);
    l.count =
        whole.type.kind == HP_RECORD_TYPE ? l.fields.count : clang_getArraySize(whole.type.clang);
    HP_PUSH(b->arena, *p, l);
}

/* Takes the next part of the innermost aggregate, which has one. */
static hp_lvalue take_part(hp_builder *b, path *p) {
    level *l = &p->items[p->count - 1];
    int64_t index = l->next++;
    if (l->whole.type.kind == HP_ARRAY_TYPE)
        return hp_element_lvalue(l->whole, index);
    if (hp_is_union(l->whole.type))
        l->next = l->count;
    return hp_field_lvalue(b, l->whole, l->fields.items[index]);
}

static bool select_part(level *l, CXCursor designator) {
    if (l->whole.type.kind == HP_ARRAY_TYPE)
        return hp_evaluate_integer(designator, &l->next) && l->next >= 0 && l->next < l->count;
    CXCursor field = clang_getCursorReferenced(designator);
    for (l->next = 0; l->next < l->count; l->next++)
        if (clang_equalCursors(l->fields.items[l->next], field))
            return true;
    return false;
}

/* Makes the part that the designators name the next one. Two indices in a row are refused, since
 * libclang shows `[1][2]` and `[1 ... 2]` alike. */
static bool designate(hp_builder *b, path *p, hp_cursors designators) {
    p->count = 1;
    for (unsigned i = 0; i + 1 < designators.count; i++) {
        if (i > 0) {
            hp_lvalue part = take_part(b, p);
            if (!is_aggregate(part.type) ||
                (clang_isExpression(clang_getCursorKind(designators.items[i])) &&
                 clang_isExpression(clang_getCursorKind(designators.items[i - 1]))))
                return false;
            descend(b, p, part);
        }
        if (!select_part(&p->items[p->count - 1], designators.items[i]))
            return false;
    }
    return true;
}

/* Whether `value` is for the whole of an aggregate, rather than for its first scalar. */
static bool is_for_whole(hp_type type, CXCursor value) {
    if (clang_getCursorKind(value) == CXCursor_InitListExpr)
        return true;
    if (type.kind == HP_ARRAY_TYPE)
        return clang_getCursorKind(hp_stripped(value)) == CXCursor_StringLiteral &&
               hp_pointee(type).kind == HP_INTEGER_TYPE;
    return clang_equalCursors(clang_getTypeDeclaration(type.clang),
                              clang_getTypeDeclaration(hp_type_of(value).clang));
}

typedef struct {
    hp_lvalue part;
    unsigned depth; /* how many aggregates enclose the part */
    CXCursor value;
} assignment;

typedef HP_VECTOR(assignment) assignments;

/* Finds the next part, which `a->value` is for. False if there is none. */
static bool find_part(hp_builder *b, path *p, assignment *a) {
    for (;;) {
        while (p->count && p->items[p->count - 1].next >= p->items[p->count - 1].count)
            p->count--;
        if (!p->count)
            return false;
        a->part = take_part(b, p);
        a->depth = p->count;
        if (!is_aggregate(a->part.type) || is_for_whole(a->part.type, a->value))
            return true;
        descend(b, p, a->part);
    }
}

/* Bit-fields, which are opaque, may share bytes without sharing bits. */
static bool overrides(assignments earlier, hp_lvalue part) {
    for (unsigned i = 0; i < earlier.count; i++) {
        hp_lvalue other = earlier.items[i].part;
        if (other.offset < part.offset + part.type.size &&
            part.offset < other.offset + other.type.size &&
            (part.type.kind != HP_OPAQUE_TYPE || other.type.kind != HP_OPAQUE_TYPE ||
             part.member == other.member))
            return true;
    }
    return false;
}

/* `#embed` stands for many values, but libclang shows one, unexposed and without parts. */
static bool may_be_embedded_file(CXCursor value) {
    value = hp_stripped(value);
    return clang_getCursorKind(value) == CXCursor_UnexposedExpr &&
           clang_Cursor_isNull(hp_last_child(value));
}

/* None, if the list is unsupported. A value that is overridden may or may not be evaluated. */
static assignments assign_parts(hp_builder *b, hp_lvalue target, hp_cursors values) {
    path p = {0};
    descend(b, &p, target);
    assignments found = {0};
    bool in_order = true;
    for (unsigned i = 0; i < values.count; i++) {
        CXCursor value = values.items[i];
        bool designated = clang_getCursorKind(value) == CXCursor_UnexposedExpr &&
                          hp_type_of(value).kind == HP_VOID_TYPE;
        assignment a = {.value = designated ? hp_last_child(value) : value};
        in_order &= !designated;
        bool placed = !may_be_embedded_file(a.value) &&
                      (!designated || designate(b, &p, hp_children(b->arena, value))) &&
                      find_part(b, &p, &a);
        if (!placed || (!in_order && overrides(found, a.part))) {
            hp_unsupported(b, value, placed ? "overriding an initializer" : "this initializer");
            hp_hide_calls(b->symbols, b->function->cursor);
            return (assignments){0};
        }
        HP_PUSH(b->arena, found, a);
    }
    return found;
}

/* Whether each member of the struct `target` gets a value of its own. */
static bool covers_members(hp_builder *b, assignments all, hp_lvalue target) {
    if (target.type.kind != HP_RECORD_TYPE || hp_is_union(target.type))
        return false;
    unsigned count = 0;
    for (unsigned i = 0; i < all.count; i++)
        count += all.items[i].depth == 1;
    return count == hp_fields(b->arena, target.type).count;
}

static void initialize_aggregate(hp_builder *b, hp_lvalue target, hp_cursors values) {
    if (!b->scope && target.type.kind == HP_ARRAY_TYPE && values.count > HP_SHORT_ARRAY &&
        !hp_holds_pointers(b->arena, target.type)) {
        hp_emit_fill(b, target, HP_UNKNOWN_BYTES); /* a table of constants */
        return;
    }
    assignments all = assign_parts(b, target, values);
    bool zeroed = !covers_members(b, all, target);
    if (zeroed)
        hp_emit_fill(b, target, HP_ZERO_BYTES);
    for (unsigned i = 0; i < all.count; i++) {
        if (zeroed && hp_is_zero(all.items[i].value))
            continue;
        unsigned used[] = {b->spare_used[0], b->spare_used[1]};
        hp_lower_initializer(b, all.items[i].part, all.items[i].value);
        b->spare_used[0] = used[0];
        b->spare_used[1] = used[1];
    }
}

void hp_lower_initializer(hp_builder *b, hp_lvalue target, CXCursor initializer) {
    hp_type type = target.type;
    if (clang_getCursorKind(initializer) == CXCursor_InitListExpr) {
        hp_cursors values = hp_children(b->arena, initializer);
        bool braced_string = type.kind == HP_ARRAY_TYPE && values.count == 1 &&
                             clang_getCursorKind(values.items[0]) != CXCursor_InitListExpr &&
                             is_for_whole(type, values.items[0]);
        if (is_aggregate(type) && !braced_string) {
            initialize_aggregate(b, target, values);
        } else if (values.count > 1) {
            hp_unsupported(b, initializer,
                           hp_is_scalar(type) ? "this initializer" : hp_unsupported_value(type));
        } else if (values.count) {
            hp_lower_initializer(b, target, values.items[0]);
        } else {
            hp_value zero = hp_number_value(hp_exact(type.number, 0));
            zero.pointer = type.kind == HP_POINTER_TYPE;
            hp_emit_store(b, target, zero);
        }
    } else if (type.kind == HP_RECORD_TYPE) {
        hp_assign_record(b, target, initializer);
    } else if (type.kind == HP_ARRAY_TYPE && is_for_whole(type, initializer)) {
        hp_emit_fill(b, target, HP_UNKNOWN_BYTES);
    } else {
        hp_emit_store(b, target, hp_lower_as(b, initializer, type));
    }
}
