#include "frontend/translate/layout.h"

#include "frontend/lower/lvalue.h"
#include "frontend/translate/roles.h"

enum { MOST_CELLS = 24 }; /* of each sort */
enum { WORD = 4 };

typedef struct {
    hp_arena *arena;
    hp_layout cells;
    unsigned counts[2];
} collector;

static void add_use(collector *c, int64_t offset, int64_t size, bool pointer,
                    const hp_member *member, hp_number_type type) {
    unsigned at = 0;
    while (at < c->cells.count &&
           (c->cells.items[at].offset != offset || c->cells.items[at].pointer != pointer ||
            c->cells.items[at].size != size))
        at++;
    if (at == c->cells.count) {
        if (offset < 0 || c->counts[pointer] == MOST_CELLS)
            return;
        c->counts[pointer]++;
        HP_PUSH(c->arena, c->cells, (hp_cell_use){offset, size, pointer, .members = {0}});
    }
    hp_cell_use *cell = &c->cells.items[at];
    if (member->measures && !pointer && size > 1 && (!cell->type.bits || member->name))
        cell->type = type.bits ? type : cell->type;
    for (unsigned i = 0; i < cell->members.count; i++)
        if (cell->members.items[i] == member)
            return;
    HP_PUSH(c->arena, cell->members, member);
}

static void add_access(collector *c, const hp_instruction *i, int64_t shift) {
    hp_value value = i->opcode == HP_IR_LOAD ? i->target : i->b;
    if ((i->opcode == HP_IR_LOAD || i->opcode == HP_IR_STORE) && value.kind != HP_NO_VALUE)
        add_use(c, i->offset + shift, i->size, value.pointer || i->descriptor, i->member, i->type);
}

/* A pointer to a part of an object can be used for any access that fits in the part. */
static void add_embedded(collector *c, hp_layout direct, int64_t offset, int64_t size) {
    for (unsigned i = 0; i < direct.count; i++) {
        hp_cell_use use = direct.items[i];
        for (unsigned k = 0; use.offset + use.size <= size && k < use.members.count; k++)
            add_use(c, offset + use.offset, use.size, use.pointer, use.members.items[k], use.type);
    }
}

/* The instruction at `index` subscripts an array, and may lead to the element at `shift`. */
static void add_element(collector *c, hp_layout direct, const hp_function *function, unsigned index,
                        int64_t shift) {
    const hp_instruction *subscript = function->code.items[index];
    bool accessed = false;
    for (unsigned k = index + 1; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        if (i->a.kind == HP_SLOT_VALUE && i->a.slot == subscript->target.slot) {
            if (i->opcode != HP_IR_LOAD && i->opcode != HP_IR_STORE)
                break;
            add_access(c, i, shift);
            accessed = true;
        }
        if (i->target.kind == HP_SLOT_VALUE && i->target.slot == subscript->target.slot)
            break;
    }
    if (!accessed)
        add_embedded(c, direct, shift, subscript->size);
}

/* A step over the first words of a block, in a function that allocates, may lead to any struct. */
static bool skips_header(const hp_instruction *step) {
    bool allocates = false;
    for (unsigned k = 0; k < step->function->code.count; k++) {
        const hp_instruction *i = step->function->code.items[k];
        allocates |= i->opcode == HP_IR_ALLOCATE && i->storage == HP_ON_HEAP;
    }
    return allocates && step->b.number.low % WORD == 0 &&
           (step->size <= 1 || step->size == step->b.number.low);
}

static void add_indirect(collector *c, hp_layout direct, const hp_function *function,
                         bool headers) {
    for (unsigned k = 0; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        if (i->opcode != HP_IR_OFFSET)
            continue;
        if (hp_is_known(i->b) && i->b.number.low > 0 && i->b.number.low <= INT32_MAX)
            add_embedded(c, direct, i->b.number.low,
                         headers && skips_header(i) ? INT64_MAX : i->size);
        else if (i->size > 0 && i->span > 0 && i->span / i->size <= HP_SHORT_ARRAY)
            for (int64_t shift = 0; shift < i->span; shift += i->size)
                add_element(c, direct, function, k, shift);
    }
}

typedef enum { LEFT_OUT, UNSEEN, RUNNING, FINISHED } progress;

static void find_recursion(collector *c, const hp_function *function, progress *state) {
    state[function->index] = RUNNING;
    for (unsigned k = 0; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        if (i->callee && state[i->callee->index] == RUNNING && !i->callee->is_client)
            HP_PUSH(c->arena, c->cells.recursive_calls, i);
        else if (i->callee && state[i->callee->index] == UNSEEN)
            find_recursion(c, i->callee, state);
    }
    state[function->index] = FINISHED;
}

hp_layout hp_layout_of(hp_arena *arena, const hp_entry *entry) {
    collector c = {.arena = arena};
    const hp_footprint *all = &entry->footprint;
    for (unsigned f = 0; f < all->functions.count; f++)
        for (unsigned k = 0; k < all->functions.items[f]->code.count; k++)
            add_access(&c, all->functions.items[f]->code.items[k], 0);
    /* Twice, for a part of a part. */
    for (unsigned depth = 0; depth < 2; depth++) {
        hp_layout known = c.cells;
        known.items = hp_copy(arena, known.items, known.count * sizeof(hp_cell_use));
        for (unsigned f = 0; f < all->functions.count; f++)
            add_indirect(&c, known, all->functions.items[f], depth == 1);
    }
    progress *state = HP_NEW_ARRAY(arena, progress, entry->module->functions.count);
    for (unsigned f = 0; f < all->functions.count; f++)
        state[all->functions.items[f]->index] = UNSEEN;
    find_recursion(&c, entry->start, state);
    return c.cells;
}

hp_layout hp_with_elements(hp_arena *arena, const hp_entry *entry, hp_layout layout) {
    collector c = {.arena = arena, .cells = {.recursive_calls = layout.recursive_calls}};
    for (unsigned i = 0; i < layout.count; i++)
        add_embedded(&c, (hp_layout){.items = &layout.items[i], .count = 1}, 0, INT64_MAX);
    const hp_footprint *all = &entry->footprint;
    for (int64_t n = 1; n < HP_SHORT_ARRAY; n++) {
        for (unsigned f = 0; f < all->functions.count; f++) {
            const hp_function *function = all->functions.items[f];
            for (unsigned k = 0; k < function->code.count; k++) {
                const hp_instruction *i = function->code.items[k];
                if (i->opcode == HP_IR_OFFSET && i->op == HP_ADD && i->size > 0 &&
                    i->size <= INT32_MAX && (!hp_is_known(i->b) || i->b.number.low == i->size))
                    add_element(&c, layout, function, k, n * i->size);
            }
        }
    }
    return c.cells;
}

const bool *hp_weak_reads(hp_arena *arena, const hp_entry *entry, hp_layout layout,
                          const hp_role *roles, const hp_function *function) {
    hp_footprint all = *hp_footprint_of(entry->survey, function);
    bool *loaded = HP_NEW_ARRAY(arena, bool, entry->module->members.count);
    for (unsigned f = 0; f < all.functions.count; f++) {
        for (unsigned k = 0; k < all.functions.items[f]->code.count; k++) {
            const hp_instruction *i = all.functions.items[f]->code.items[k];
            if (i->opcode == HP_IR_LOAD)
                loaded[i->member->index] = roles[i->member->index] != HP_OWNING;
        }
    }
    bool *read = HP_NEW_ARRAY(arena, bool, layout.count);
    for (unsigned i = 0; i < layout.count; i++)
        for (unsigned k = 0; k < layout.items[i].members.count; k++)
            read[i] |= loaded[layout.items[i].members.items[k]->index];
    return read;
}

static hp_memory_cell cell_for(const hp_module *module, hp_cell_use use, const hp_role *roles,
                               bool all_numbers, bool related) {
    related &= use.type.bits != 0;
    hp_memory_cell cell = {use.offset,         use.size,
                           use.pointer,        .kept = all_numbers || related,
                           .related = related, .type = use.type};
    for (unsigned i = 0; i < use.members.count; i++) {
        const hp_member *member = use.members.items[i];
        bool element = member->indexed && use.pointer;
        if (element)
            member = module->elements.items[use.offset / use.size % module->elements.count];
        hp_role role = roles[member->index];
        cell.owning |= use.pointer && role == HP_OWNING;
        cell.weak |= use.pointer && role != HP_OWNING;
        cell.loose |= role >= HP_LOOSE;
        cell.counted |= role == HP_COUNTED_LINK;
        cell.tallies |= related && member->tallies;
        cell.chained |= role == HP_CHAINED;
        if (!cell.usual_tag && member->name && (member->addressed || element)) {
            cell.usual_tag = hp_member_tag(member);
            cell.usually_weak = role != HP_OWNING;
        }
        cell.stride = member->stride ? member->stride : cell.stride;
        cell.kept |= !use.members.items[i]->varies;
    }
    return cell;
}

/* The position of the cell where `member`, or else a tally of its struct, is accessed; or the
 * count.
 */
static unsigned cell_beside(hp_layout layout, const hp_member *member, bool tally) {
    for (unsigned i = 0; i < layout.count; i++) {
        for (unsigned k = 0; layout.items[i].pointer != tally && k < layout.items[i].members.count;
             k++) {
            const hp_member *other = layout.items[i].members.items[k];
            if (tally ? other->tallies && other->record == member->record : other == member)
                return i;
        }
    }
    return layout.count;
}

static hp_lender lender_among(const hp_memory_cell *cells, hp_layout layout, const hp_role *roles) {
    for (const hp_cell_use *use = layout.items; use < layout.items + layout.count; use++) {
        for (unsigned k = 0; k < use->members.count; k++) {
            const hp_member *member = use->members.items[k];
            if (!member->lender || roles[member->index] != HP_COUNTED_LINK)
                continue;
            unsigned counter = cell_beside(layout, member->lender, true);
            unsigned pointer = cell_beside(layout, member->lender, false);
            if (counter < layout.count && pointer < layout.count && cells[counter].related)
                return (hp_lender){&cells[counter], &cells[pointer], hp_member_tag(member->lender)};
        }
    }
    return (hp_lender){0};
}

static bool has_byte(const hp_dimensions *size, int64_t offset) {
    for (unsigned i = 0; i < size->cell_count; i++)
        if (size->cells[i].offset == offset && size->cells[i].size == 1)
            return true;
    return false;
}

void hp_add_characters(hp_dimensions *size) {
    bool wanted = size->strings || (size->outside && has_byte(size, 0));
    for (int64_t offset = 0; wanted && offset < HP_KNOWN_CHARACTERS; offset++)
        if (!has_byte(size, offset))
            size->cells[size->cell_count++] = (hp_memory_cell){offset, 1, .kept = true};
}

static void at_least(unsigned *count, unsigned minimum) {
    *count = *count > minimum ? *count : minimum;
}

hp_dimensions hp_dimensions_of(hp_arena *arena, const hp_entry *entry, hp_layout layout,
                               const hp_role *roles, bool all_numbers, bool related) {
    hp_dimensions size = {
        .cells = HP_NEW_ARRAY(arena, hp_memory_cell, layout.count + HP_KNOWN_CHARACTERS),
        .outside = entry->footprint.meets_outside,
        .frees = entry->footprint.frees,
        .strings =
            entry->footprint.measures_strings || (related && entry->footprint.reads_characters),
        .related = related,
        .compares = entry->footprint.compares,
        .cell_count = layout.count,
        .globals = entry->footprint.globals.count,
        .recursion = layout.recursive_calls.count > 0};
    for (unsigned i = 0; i < layout.count; i++)
        size.cells[i] = cell_for(entry->module, layout.items[i], roles, all_numbers, related);
    size.lender = lender_among(size.cells, layout, roles);
    for (unsigned i = 0; i < entry->footprint.functions.count; i++) {
        const hp_function *function = entry->footprint.functions.items[i];
        at_least(&size.slots, function->slots.count);
        at_least(&size.pointer_slots, function->pointer_count);
        at_least(&size.arguments, function->parameters.count);
    }
    return size;
}
