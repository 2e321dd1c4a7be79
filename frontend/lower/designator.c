#include "frontend/lower/designator.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/lower/effects.h"

/* One member of a union, which is known by its offset and its depth among the aggregates. */
typedef struct hp_variant {
    int64_t offset;
    unsigned depth;
    int64_t member;
    const struct hp_variant *outer;
} hp_variant;

/* An aggregate whose parts are being given values, and the part that is next. */
typedef struct {
    hp_lvalue whole;
    hp_cursors fields;
    int64_t next, count;
    int64_t taken;
} level;

typedef HP_VECTOR(level) path;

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
    int64_t index = l->taken = l->next++;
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

static bool is_index(CXCursor designator) {
    return clang_isExpression(clang_getCursorKind(designator));
}

enum { LONGEST_RANGE = 1024 };

/* Makes the part that the designators name the next one. `count` is for how many parts in a row
 * they stand. libclang shows `[1][2]` and `[1 ... 2]` alike, so on an array of arrays they are only
 * told apart if `owner` has no range at all. */
static bool designate(hp_builder *b, CXCursor owner, path *p, hp_cursors designators,
                      int64_t *count) {
    p->count = 1;
    for (unsigned i = 0; i + 1 < designators.count; i++) {
        level *l = &p->items[p->count - 1];
        if (i > 0 && is_index(designators.items[i]) && is_index(designators.items[i - 1])) {
            int64_t first = l->next;
            if (hp_pointee(l->whole.type).kind != HP_ARRAY_TYPE) {
                bool valid = i + 2 == designators.count && select_part(l, designators.items[i]);
                *count = l->next - first + 1;
                l->next = first;
                return valid && *count > 0 && *count <= LONGEST_RANGE;
            }
            if (strstr(hp_printed(b->arena, owner, false), " ... "))
                return false;
        }
        if (i > 0) {
            hp_lvalue part = take_part(b, p);
            if (!hp_is_aggregate(part.type))
                return false;
            descend(b, p, part);
        }
        if (!select_part(&p->items[p->count - 1], designators.items[i]))
            return false;
    }
    return true;
}

bool hp_is_for_whole(hp_type type, CXCursor value) {
    if (clang_getCursorKind(value) == CXCursor_InitListExpr)
        return true;
    if (type.kind == HP_ARRAY_TYPE)
        return clang_getCursorKind(hp_stripped(value)) == CXCursor_StringLiteral &&
               hp_pointee(type).kind == HP_INTEGER_TYPE;
    return clang_equalCursors(clang_getTypeDeclaration(type.clang),
                              clang_getTypeDeclaration(hp_type_of(value).clang));
}

static const hp_variant *variants_on(hp_arena *arena, const path *p) {
    const hp_variant *inner = NULL;
    for (unsigned i = 0; i < p->count; i++) {
        const level *l = &p->items[i];
        if (hp_is_union(l->whole.type))
            inner =
                hp_copy(arena, &(hp_variant){l->whole.offset, i, l->taken, inner}, sizeof *inner);
    }
    return inner;
}

static const hp_variant *outermost(const hp_variant *variant) {
    return variant->outer ? outermost(variant->outer) : variant;
}

static bool are_rivals(const hp_variant *first, const hp_variant *second) {
    for (const hp_variant *x = first; x; x = x->outer)
        for (const hp_variant *y = second; y; y = y->outer)
            if (x->offset == y->offset && x->depth == y->depth && x->member != y->member)
                return true;
    return false;
}

/* A value for one member of a union drops all those for another, wherever they lie. Returns
 * whether there were any. */
static bool drop_rivals(hp_assignments *earlier, const hp_variant *variants) {
    unsigned kept = 0;
    for (unsigned i = 0; i < earlier->count; i++)
        if (!are_rivals(earlier->items[i].variants, variants))
            earlier->items[kept++] = earlier->items[i];
    bool any = kept < earlier->count;
    earlier->count = kept;
    return any;
}

/* Finds the next part, which `a->value` is for. False if there is none. */
static bool find_part(hp_builder *b, path *p, hp_assignment *a) {
    for (;;) {
        while (p->count && p->items[p->count - 1].next >= p->items[p->count - 1].count)
            p->count--;
        if (!p->count)
            return false;
        a->part = take_part(b, p);
        a->depth = p->count;
        a->variants = variants_on(b->arena, p);
        if (!hp_is_aggregate(a->part.type) || hp_is_for_whole(a->part.type, a->value))
            return true;
        descend(b, p, a->part);
    }
}

static int64_t first_bit_of(hp_lvalue part) {
    return (part.offset * CHAR_BIT) + part.first_bit;
}

static int64_t end_bit_of(hp_lvalue part) {
    return first_bit_of(part) + (part.width ? part.width : part.type.size * CHAR_BIT);
}

/* Drops the values that `part` replaces. False if it would replace only some of one. */
static bool override(hp_assignments *earlier, hp_lvalue part) {
    unsigned kept = 0;
    for (unsigned i = 0; i < earlier->count; i++) {
        hp_lvalue other = earlier->items[i].part;
        if (end_bit_of(other) <= first_bit_of(part) || end_bit_of(part) <= first_bit_of(other))
            earlier->items[kept++] = earlier->items[i];
        else if (first_bit_of(other) < first_bit_of(part) || end_bit_of(part) < end_bit_of(other))
            return false;
    }
    earlier->count = kept;
    return true;
}

static int by_address(const void *x, const void *y) {
    int64_t first = first_bit_of(((const hp_assignment *)x)->part);
    int64_t second = first_bit_of(((const hp_assignment *)y)->part);
    return (first > second) - (first < second);
}

/* `#embed` stands for many values, but libclang shows one, unexposed and without parts. */
static bool may_be_embedded_file(CXCursor value) {
    value = hp_stripped(value);
    return clang_getCursorKind(value) == CXCursor_UnexposedExpr &&
           clang_Cursor_isNull(hp_last_child(value));
}

CXCursor hp_assign_parts(hp_builder *b, CXCursor owner, hp_lvalue target, hp_cursors values,
                         hp_assignments *found) {
    path p = {0};
    descend(b, &p, target);
    int64_t end = INT64_MIN; /* of the last bits that have a value */
    for (unsigned i = 0; i < values.count; i++) {
        CXCursor value = values.items[i];
        bool designated = clang_getCursorKind(value) == CXCursor_UnexposedExpr &&
                          hp_type_of(value).kind == HP_VOID_TYPE;
        hp_assignment a = {.value = designated ? hp_last_child(value) : value};
        int64_t count = 1;
        if (may_be_embedded_file(a.value) ||
            (designated && !designate(b, owner, &p, hp_children(b->arena, value), &count)) ||
            (count > 1 && hp_may_have_effect(a.value))) /* it is evaluated for each element */
            return value;
        for (unsigned depth = p.count; count > 0; count--) {
            if (!find_part(b, &p, &a) || (count > 1 && a.depth != depth))
                return value;
            bool rivals = a.variants && outermost(a.variants)->offset * CHAR_BIT < end &&
                          drop_rivals(found, a.variants);
            if (rivals && !designated) /* compilers disagree on what is left */
                return value;
            if (first_bit_of(a.part) < end && !override(found, a.part))
                return value;
            end = end > end_bit_of(a.part) ? end : end_bit_of(a.part);
            HP_PUSH(b->arena, *found, a);
        }
    }
    if (found->count)
        qsort(found->items, found->count, sizeof *found->items, by_address);
    return clang_getNullCursor();
}
