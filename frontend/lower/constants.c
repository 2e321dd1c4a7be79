#include "frontend/lower/constants.h"

#include "frontend/lower/designator.h"
#include "frontend/lower/expression.h"
#include "frontend/lower/operator.h"

enum {
    MOST_CASES = 16,         /* beyond these, neighbouring numbers or strings are taken together */
    MOST_ELEMENTS = 1 << 16, /* that one read may choose from */
};

typedef enum { NUMBER, STRING, ADDRESS, UNREADABLE } sort;

/* A scalar of the variable, or a run of those that a read may give. */
typedef struct {
    sort sort;
    int64_t offset, size;
    bool pointer;
    int64_t low, high; /* a number, or the length of a string */
    CXCursor value;
    int64_t last; /* of a run: its last index */
} entry;

typedef HP_VECTOR(entry) entries;

static entry entry_for(hp_builder *b, hp_lvalue part, CXCursor value) {
    entry e = {UNREADABLE, part.offset, part.type.size, part.type.kind == HP_POINTER_TYPE,
               .value = value};
    CXCursor inner = hp_stripped(value);
    if (e.pointer && clang_getCursorKind(inner) == CXCursor_StringLiteral) {
        e.low = hp_literal_length(b->arena, inner);
        e.sort = hp_type_of(inner).size == e.low + 1 ? STRING : ADDRESS;
    } else if (e.pointer) {
        if (clang_getCursorKind(inner) != CXCursor_CompoundLiteralExpr &&
            !hp_contains_kind(inner, CXCursor_CompoundLiteralExpr))
            e.sort = ADDRESS;
    } else if (part.type.kind == HP_INTEGER_TYPE && !part.width &&
               hp_evaluate_integer(value, &e.low)) {
        e.sort = NUMBER;
        e.low = hp_exact(part.type.number, part.type.number.bits == 1 ? e.low != 0 : e.low).low;
    }
    e.high = e.low;
    return e;
}

/* Appends the entries of `part`, in the order of their offsets. */
static void flatten(hp_builder *b, CXCursor owner, hp_lvalue part, CXCursor value, entries *all) {
    bool list = clang_getCursorKind(value) == CXCursor_InitListExpr;
    if (!list && hp_is_scalar(part.type)) {
        entry e = entry_for(b, part, value);
        HP_PUSH(b->arena, *all, e);
        return;
    }
    hp_assignments parts = {0};
    hp_cursors values = list ? hp_children(b->arena, value) : (hp_cursors){0};
    bool text = values.count == 1 &&
                clang_getCursorKind(hp_stripped(values.items[0])) == CXCursor_StringLiteral &&
                part.type.kind == HP_ARRAY_TYPE && hp_is_for_whole(part.type, values.items[0]);
    if (!list || text || !hp_is_aggregate(part.type) ||
        !clang_Cursor_isNull(hp_assign_parts(b, owner, part, values, &parts))) {
        HP_PUSH(b->arena, *all,
                (entry){.sort = UNREADABLE, .offset = part.offset, .size = part.type.size});
        return;
    }
    for (unsigned i = 0; i < parts.count; i++)
        flatten(b, owner, parts.items[i].part, parts.items[i].value, all);
}

static const entries *entries_of(hp_builder *b, const hp_global *global) {
    entries *all = hp_cursor_get(&b->symbols->tables, global->cursor);
    if (all)
        return all;
    all = HP_NEW(b->arena, entries);
    CXCursor initializer = clang_Cursor_getVarDeclInitializer(global->cursor);
    if (!clang_Cursor_isNull(initializer))
        flatten(b, global->cursor,
                hp_lvalue_at(b, global->cursor, (hp_value){0}, hp_type_of(global->cursor)),
                initializer, all);
    hp_cursor_put(&b->symbols->tables, b->arena, global->cursor, all);
    return all;
}

/* What reading `type` at `offset` gives. Bytes that have no entry are 0. */
static entry look_up(const entries *all, int64_t offset, hp_type type) {
    unsigned low = 0;
    for (unsigned high = all->count; low < high;) {
        unsigned middle = low + ((high - low) / 2);
        if (all->items[middle].offset < offset + type.size)
            low = middle + 1;
        else
            high = middle;
    }
    if (!low || all->items[low - 1].offset + all->items[low - 1].size <= offset)
        return (entry){.sort = NUMBER};
    entry e = all->items[low - 1];
    if (e.offset != offset || e.size != type.size || e.pointer != (type.kind == HP_POINTER_TYPE))
        e.sort = UNREADABLE;
    if (e.sort == NUMBER)
        e.low = e.high = hp_exact(type.number, e.low).low;
    return e;
}

typedef struct {
    CXCursor cursor, index;
    int64_t length, stride;
} subscript;

/* The way from a variable to the part that is read. */
typedef struct {
    const hp_global *global;
    hp_lvalue first; /* the part, when all the varying subscripts are 0 */
    HP_VECTOR(subscript) varying;
    int64_t count; /* of the parts that it may be */
} path;

static bool never_changes(hp_builder *b, const hp_global *global) {
    CXCursor variable = global->cursor;
    if (!global->defined || global->size < 0 ||
        clang_isVolatileQualifiedType(hp_type_of(variable).clang))
        return false;
    if (hp_is_alias(b->symbols, variable))
        return false;
    if (global->constant)
        return !hp_has_attribute(b->arena, variable, "weak");
    return !global->exported && !global->touched && !clang_Cursor_hasAttrs(variable);
}

static bool follow(hp_builder *b, CXCursor cursor, path *p);

static bool follow_subscript(hp_builder *b, CXCursor cursor, path *p) {
    hp_cursors parts = hp_children(b->arena, cursor);
    if (parts.count != 2 || !follow(b, parts.items[0], p) ||
        p->first.type.clang.kind != CXType_ConstantArray || p->first.flexible)
        return false;
    subscript s = {cursor, parts.items[1], clang_getArraySize(p->first.type.clang),
                   hp_pointee(p->first.type).size};
    if (hp_type_of(cursor).size != s.stride) /* this file declares it with another shape */
        return false;
    int64_t index = 0;
    if (clang_getCursorKind(hp_stripped(s.index)) != CXCursor_IntegerLiteral ||
        !hp_evaluate_integer(s.index, &index) || index < 0 || index >= s.length) {
        if (s.length < 1 || s.length > MOST_ELEMENTS / p->count)
            return false;
        index = 0;
        p->count *= s.length;
        HP_PUSH(b->arena, p->varying, s);
    }
    p->first = hp_element_lvalue(p->first, index);
    return true;
}

static bool follow(hp_builder *b, CXCursor cursor, path *p) {
    cursor = hp_stripped(cursor);
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    if (kind == CXCursor_ArraySubscriptExpr)
        return follow_subscript(b, cursor, p);
    if (kind == CXCursor_MemberRefExpr)
        return follow(b, hp_last_child(cursor), p) && hp_find_member(b, &p->first, cursor);
    CXCursor declaration = clang_getCursorReferenced(cursor);
    if (kind != CXCursor_DeclRefExpr || clang_Cursor_hasVarDeclGlobalStorage(declaration) != 1)
        return false;
    p->global = hp_global_for(b->symbols, declaration);
    p->first = hp_lvalue_at(b, cursor, (hp_value){0}, hp_type_of(p->global->cursor));
    return never_changes(b, p->global);
}

static int64_t offset_of(const path *p, int64_t index) {
    int64_t offset = p->first.offset;
    for (unsigned i = p->varying.count; i-- > 0; index /= p->varying.items[i].length)
        offset += index % p->varying.items[i].length * p->varying.items[i].stride;
    return offset;
}

static bool is_less(hp_type type, int64_t x, int64_t y) {
    return type.number.is_signed ? x < y : (uint64_t)x < (uint64_t)y;
}

/* The runs of equal elements, or with `coarse`, of one sort. None if one cannot be read. */
static entries runs_of(hp_builder *b, const path *p, bool coarse) {
    const entries *all = entries_of(b, p->global);
    hp_type type = p->first.type;
    entries runs = {0};
    for (int64_t i = 0; i < p->count; i++) {
        entry e = look_up(all, offset_of(p, i), type);
        if (e.sort == UNREADABLE)
            return (entries){0};
        entry *run = runs.count ? &runs.items[runs.count - 1] : NULL;
        if (run && run->sort == e.sort && e.sort != ADDRESS &&
            (coarse || (e.sort == NUMBER && run->low == e.low))) {
            run->low = is_less(type, e.low, run->low) ? e.low : run->low;
            run->high = is_less(type, run->high, e.high) ? e.high : run->high;
        } else if (!coarse && runs.count == MOST_CASES) {
            return runs_of(b, p, true);
        } else {
            HP_PUSH(b->arena, runs, e);
        }
        runs.items[runs.count - 1].last = i;
    }
    return runs;
}

static hp_value value_of(hp_builder *b, CXCursor cursor, entry run, hp_type type) {
    if (run.sort == NUMBER) {
        hp_value number =
            hp_number_value(run.low == run.high ? hp_exact(type.number, run.low)
                                                : hp_range(type.number, run.low, run.high));
        number.pointer = type.kind == HP_POINTER_TYPE;
        return number;
    }
    if (run.low == run.high)
        return hp_lower_as(b, run.value, type);
    return hp_allocate_static(b, cursor,
                              hp_number_value(hp_range(HP_INT64, run.low + 1, run.high + 1)),
                              hp_number_value(hp_range(HP_INT64, run.low, run.high)));
}

/* To leave the first dimension is to leave the variable. A search can show that on an object of its
 * size, which is made only for such a run. */
static void read_outside(hp_builder *b, const path *p, subscript s, hp_value index) {
    unsigned outside = hp_new_location(b);
    hp_go_on_if(b, s.cursor, index, HP_GE, hp_integer(0), outside);
    hp_go_on_if(b, s.cursor, index, HP_LT, hp_integer(s.length), outside);
    unsigned inside = b->here;
    b->here = outside;
    hp_value table = hp_allocate_static(b, s.cursor, hp_integer(p->global->size), (hp_value){0});
    hp_value row = hp_advance(b, s.cursor, table, hp_type_of(s.cursor), index, HP_ADD);
    hp_lvalue part = hp_lvalue_at(b, s.cursor, row, p->first.type);
    part.offset = p->first.offset;
    hp_emit_touch(b, part);
    hp_go_to(b, inside);
    b->here = inside;
}

/* Evaluates and checks the varying subscripts, and gives the number of the part that they pick. */
static hp_value lower_index(hp_builder *b, const path *p) {
    hp_value flat = hp_integer(0);
    for (unsigned i = 0; i < p->varying.count; i++) {
        subscript s = p->varying.items[i];
        hp_value index = hp_lower_value(b, s.index);
        if (s.length * s.stride == p->global->size)
            read_outside(b, p, s, index);
        hp_check_index(b, hp_lvalue_at(b, s.cursor, (hp_value){0}, p->first.type), index,
                       hp_integer(s.length));
        flat = hp_arithmetic(b, s.cursor, HP_MULTIPLY, HP_INT64, flat, hp_integer(s.length));
        flat = i ? hp_arithmetic(b, s.cursor, HP_ADD, HP_INT64, flat, index) : index;
    }
    return flat;
}

static hp_value choose(hp_builder *b, CXCursor cursor, hp_value index, entries runs, hp_type type) {
    hp_value result = hp_temporary(b, type.kind == HP_POINTER_TYPE);
    unsigned joined = hp_new_location(b);
    hp_temporaries saved = hp_save_temporaries(b);
    for (unsigned i = 0; i < runs.count; i++) {
        unsigned later = hp_new_location(b);
        if (i + 1 < runs.count)
            hp_go_on_if(b, cursor, index, HP_LE, hp_integer(runs.items[i].last), later);
        hp_emit_copy(b, cursor, result, value_of(b, cursor, runs.items[i], type));
        hp_go_to(b, joined);
        hp_restore_temporaries(b, saved);
        b->here = later;
    }
    b->here = joined;
    return result;
}

bool hp_read_constant(hp_builder *b, CXCursor cursor, hp_value *result) {
    path p = {.count = 1};
    if (!follow(b, cursor, &p))
        return false;
    hp_type type = p.first.type;
    hp_type written = hp_type_of(cursor);
    if ((type.kind != HP_INTEGER_TYPE && type.kind != HP_POINTER_TYPE) || p.first.width ||
        written.kind != type.kind || written.size != type.size ||
        clang_isVolatileQualifiedType(written.clang))
        return false;
    entries runs = runs_of(b, &p, false);
    if (!runs.count)
        return false;
    if (!p.global->constant)
        HP_PUSH(b->arena, b->tables, p.global);
    hp_value index = lower_index(b, &p);
    if (hp_is_known(index) && index.number.low >= 0 && index.number.low < p.count) {
        entry e = look_up(entries_of(b, p.global), offset_of(&p, index.number.low), type);
        *result = value_of(b, cursor, e, type);
    } else {
        *result = choose(b, cursor, index, runs, type);
    }
    return true;
}
