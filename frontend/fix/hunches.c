#include "frontend/fix/hunches.h"

#include <string.h>

static bool is_slot(hp_value value, unsigned slot) {
    return value.kind == HP_SLOT_VALUE && value.slot == slot;
}

static bool is_among(hp_values values, unsigned slot) {
    for (unsigned i = 0; i < values.count; i++)
        if (is_slot(values.items[i], slot))
            return true;
    return false;
}

static bool ends_at(const hp_instruction *at, unsigned slot) {
    return at->opcode == HP_IR_END_SCOPE ? is_among(at->values, slot) : is_slot(at->target, slot);
}

/* The position of the last read of `slot` before `limit`; 0 if there is none. */
static unsigned last_mention(const hp_outline *outline, unsigned slot, unsigned limit) {
    unsigned last = 0;
    for (unsigned k = 0; k < outline->function->code.count; k++) {
        const hp_instruction *i = outline->function->code.items[k];
        if (!is_slot(i->a, slot) && !is_slot(i->b, slot) &&
            !(i->callee && is_among(i->values, slot)))
            continue;
        unsigned position = hp_position_of(outline, i);
        last = position < limit && position > last ? position : last;
    }
    return last;
}

/* Some allocation; NULL unless all of them call for the same deallocator. */
static const hp_instruction *typical_allocation(const hp_entry *entry,
                                                const hp_releasers *releasers) {
    const hp_instruction *found = NULL;
    const char *common = NULL;
    for (unsigned f = 0; f < entry->footprint.functions.count; f++) {
        const hp_function *function = entry->footprint.functions.items[f];
        for (unsigned k = 0; k < function->code.count; k++) {
            const hp_instruction *i = function->code.items[k];
            if (i->opcode != HP_IR_ALLOCATE || i->storage != HP_ON_HEAP || i->handle)
                continue;
            const char *name = hp_deallocator_for(releasers, i);
            if (!name || (common && strcmp(name, common) != 0))
                return NULL;
            found = i;
            common = name;
        }
    }
    return found;
}

hp_candidates hp_find_hunches(hp_arena *arena, const hp_entry *entry, const hp_instruction *at) {
    const hp_outline *outline = hp_outline_of(arena, at->function);
    hp_candidates found = {0};
    if (!outline->points.count)
        return found;
    hp_releasers *releasers = hp_releasers_of(arena, entry->module, entry->survey, at->function);
    const hp_instruction *maker = typical_allocation(entry, releasers);
    unsigned limit = at->opcode == HP_IR_END_SCOPE ? hp_stretch_of(&outline->source, at->cursor).end
                                                   : hp_position_of(outline, at);
    for (unsigned p = 0; maker && p < outline->points.count; p++) {
        const hp_point *point = &outline->points.items[p];
        hp_stretch statement = point->side.statement;
        if ((point->side.when != HP_AFTER && point->side.when != HP_WITH_RESULT) ||
            statement.begin >= limit)
            continue;
        hp_referents all = hp_referents_of(arena, at->function, point->visible);
        for (const hp_referent *r = all.items; r && r < all.items + all.count; r++) {
            if (r->loads || !ends_at(at, r->root.slot) ||
                !hp_lies_in(statement, last_mention(outline, r->root.slot, limit)) ||
                hp_may_use_unseen(outline, statement.end, r->variable))
                continue;
            hp_candidate c = {outline, releasers, point, *r, HP_BY_FREE, .maker = maker};
            HP_PUSH(arena, found, hp_copy(arena, &c, sizeof c));
        }
    }
    return found;
}
