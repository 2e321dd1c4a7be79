#include "frontend/lower/capacities.h"

#include "core/logic.h"
#include "frontend/lower/types.h"

enum { LARGEST_SCALE = 1 << 16 };

/* What a slot was last set from, in the order of the code. */
typedef struct {
    hp_instruction *load; /* of a member or a global; or NULL */
    int64_t scale;        /* a number is this many times the loaded one */
    uint64_t roots;       /* a bit for each variable, place and masking that it comes from */
} source;

/* Numbers with these roots are kept below a stored one, or with `inclusive` up to it. */
typedef struct {
    uint64_t roots;
    const hp_instruction *count;
    bool inclusive;
} guard;

typedef struct {
    hp_module *module;
    hp_arena *arena;
    const hp_function *function;
    source *slots;
    HP_VECTOR(guard) guards;
} scan;

static uint64_t root_for(unsigned sort, unsigned index) {
    return hp_bit((unsigned)hp_mix(sort, index));
}

static source source_of(const scan *s, hp_value value) {
    if (value.kind != HP_SLOT_VALUE)
        return (source){0};
    source known = s->slots[value.slot];
    if (s->function->slots.items[value.slot].name)
        known.roots |= root_for(HP_IR_COPY, value.slot);
    return known;
}

static source loaded_by(hp_instruction *i) {
    if (i->member->name)
        return (source){i, 1, root_for(HP_IR_LOAD, i->member->index)};
    if (i->a.kind == HP_GLOBAL_ADDRESS && i->size == i->a.global->size)
        return (source){i, 1, root_for(HP_IR_STORE, i->a.global->index)};
    return (source){0};
}

static bool belong_together(const hp_instruction *pointer, const hp_instruction *count) {
    if (!count || count->target.pointer || count->size == 1)
        return false;
    const hp_member *x = pointer->member;
    const hp_member *y = count->member;
    return x->name ? y->name && x->record == y->record && x->offset != y->offset : !y->name;
}

static void add_guard(scan *s, uint64_t roots, source limit, bool inclusive) {
    if (limit.scale == 1)
        HP_PUSH(s->arena, s->guards, (guard){roots, limit.load, inclusive});
}

/* A reader takes the elements to be those of the pointer's own type, so no others will do. */
static void add_capacity(scan *s, hp_instruction *pointer, guard by, int64_t stride) {
    hp_type type = hp_type_of(pointer->cursor);
    if (type.kind != HP_POINTER_TYPE ||
        stride != (hp_pointee(type).kind == HP_VOID_TYPE ? 1 : hp_pointee(type).size))
        return;
    hp_capacity *capacity = HP_NEW(s->module->arena, hp_capacity);
    *capacity = (hp_capacity){s->module->capacities.count, pointer, by.count, stride, by.inclusive};
    HP_PUSH(s->module->arena, s->module->capacities, capacity);
    pointer->capacity = capacity;
    by.count->member->measures = true;
}

/* `amount` says how far from `pointer` an access goes. The latest guard on it is the likeliest. */
static void note_use(scan *s, hp_value pointer, hp_value amount, int64_t stride) {
    hp_instruction *load = source_of(s, pointer).load;
    source number = source_of(s, amount);
    if (!load || load->capacity || stride <= 0)
        return;
    for (unsigned k = s->guards.count; k-- > 0;) {
        guard g = s->guards.items[k];
        if (g.roots & number.roots && belong_together(load, g.count)) {
            add_capacity(s, load, g, stride);
            return;
        }
    }
}

/* The same for a number of bytes or elements, which may be the whole count. */
static void note_extent(scan *s, hp_value pointer, hp_value amount, int64_t stride) {
    note_use(s, pointer, amount, stride);
    hp_instruction *load = source_of(s, pointer).load;
    source number = source_of(s, amount);
    if (load && !load->capacity && stride > 0 && belong_together(load, number.load))
        add_capacity(s, load, (guard){.count = number.load}, stride * number.scale);
}

static void note_call(scan *s, const hp_instruction *i) {
    int declared = i->callee->written ? clang_Cursor_getNumArguments(i->callee->cursor) : 0;
    for (unsigned k = 0; k + 1 < i->values.count && (int)k < declared; k++) {
        if (!source_of(s, i->values.items[k]).load)
            continue;
        hp_type type = hp_type_of(clang_Cursor_getArgument(i->callee->cursor, k));
        hp_type element = type.kind == HP_POINTER_TYPE ? hp_pointee(type) : (hp_type){0};
        if (type.kind == HP_POINTER_TYPE && element.kind != HP_RECORD_TYPE)
            note_extent(s, i->values.items[k], i->values.items[k + 1],
                        element.kind == HP_VOID_TYPE ? 1 : element.size);
    }
}

static source computed_by(scan *s, const hp_instruction *i) {
    source a = source_of(s, i->a);
    source b = source_of(s, i->b);
    if (i->op == HP_CONVERT)
        return a;
    hp_value factor = hp_is_known(i->a) ? i->a : i->b;
    source other = hp_is_known(i->a) ? b : a;
    if (i->op == HP_MULTIPLY && other.scale == 1 && hp_is_known(factor) && factor.number.low > 0 &&
        factor.number.low < LARGEST_SCALE)
        return (source){other.load, factor.number.low, other.roots};
    if (i->op != HP_BIT_AND && i->op != HP_REMAINDER)
        return (source){.roots = a.roots | b.roots};
    source reduced = {.roots = root_for(HP_IR_COMPUTE, i->from)};
    add_guard(s, reduced.roots, b, i->op == HP_BIT_AND);
    return reduced;
}

static void note_test(scan *s, const hp_instruction *i) {
    if (i->a.pointer || (i->relation != HP_LT && i->relation != HP_LE))
        return;
    source a = source_of(s, i->a);
    source b = source_of(s, i->b);
    /* Each test has an edge for either outcome, so a limit may be on either side. */
    add_guard(s, b.roots, a, false);
    add_guard(s, a.roots, b, false);
}

static source visit(scan *s, hp_instruction *i) {
    switch (i->opcode) {
    case HP_IR_LOAD:
        return loaded_by(i);
    case HP_IR_COPY:
        return source_of(s, i->a);
    case HP_IR_COMPUTE:
        return computed_by(s, i);
    case HP_IR_OFFSET:
        note_use(s, i->a, i->b, i->size);
        return source_of(s, i->a);
    case HP_IR_ASSUME:
        note_test(s, i);
        break;
    case HP_IR_CALL:
        note_call(s, i);
        break;
    case HP_IR_READ:
    case HP_IR_FILL:
        note_extent(s, i->a, i->b, 1);
        break;
    case HP_IR_MOVE:
        note_extent(s, i->a, i->c, 1);
        note_extent(s, i->b, i->c, 1);
        break;
    default:
        break;
    }
    return (source){0};
}

static void pass(scan *s) {
    for (unsigned k = 0; k < s->function->code.count; k++) {
        hp_instruction *i = s->function->code.items[k];
        source result = visit(s, i);
        if (i->target.kind != HP_SLOT_VALUE)
            continue;
        if (s->function->slots.items[i->target.slot].name)
            result.roots |= s->slots[i->target.slot].roots;
        s->slots[i->target.slot] = result;
    }
}

void hp_find_capacities(hp_module *module) {
    hp_arena *arena = hp_arena_new();
    for (unsigned f = 0; f < module->functions.count; f++) {
        const hp_function *function = module->functions.items[f];
        scan s = {module, arena, function,
                  .slots = HP_NEW_ARRAY(arena, source, function->slots.count)};
        pass(&s);
        pass(&s); /* for the guards at the ends of loops */
    }
    hp_arena_delete(arena);
}
