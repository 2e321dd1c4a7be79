#include "frontend/trace/figures.h"

#include <inttypes.h>

#include "core/arithmetic.h"
#include "frontend/lower/cursor.h"
#include "frontend/shape/checks.h"

static const char *value_text(hp_arena *arena, hp_number_type type, int64_t value) {
    return type.is_signed ? hp_format(arena, "%" PRId64, value)
                          : hp_format(arena, "%" PRIu64, (uint64_t)value);
}

/* NULL if neither end says anything. */
static const char *range_text(hp_arena *arena, hp_number n) {
    if (n.kind == HP_BLANK)
        return NULL;
    const char *low = value_text(arena, n.type, n.low);
    const char *high = value_text(arena, n.type, n.high);
    bool has_low = n.low != hp_any(n.type).low;
    bool has_high = n.high != hp_any(n.type).high;
    if (n.low == n.high)
        return low;
    if (has_low && has_high)
        return hp_format(arena, "%s to %s", low, high);
    if (has_low || has_high)
        return hp_format(arena, has_low ? "%s or more" : "%s or less", has_low ? low : high);
    return NULL;
}

static const char *bytes_text(hp_arena *arena, hp_number n) {
    const char *count = range_text(arena, n);
    return count ? hp_format(arena, "%s byte%s", count, n.low == 1 && n.high == 1 ? "" : "s")
                 : NULL;
}

const char *hp_access_figures(hp_arena *arena, const hp_shapes *shapes, const hp_alarm *alarm) {
    hp_operand size = hp_cell(shapes->size_column, shapes->base.target);
    const char *offset = range_text(arena, alarm->value);
    const char *extent = bytes_text(arena, hp_read_operand(alarm->structure, &shapes->extent));
    const char *whole = bytes_text(arena, hp_read_operand(alarm->structure, &size));
    if (!offset || !extent || !whole || alarm->value.high < HP_FAR_BELOW)
        return NULL;
    return hp_format(arena, "this is an access to %s at offset %s, in an object of %s", extent,
                     offset, whole);
}

/* The variable or parameter that gets the result of `input`, at most converted. */
static const char *name_of_input(hp_arena *arena, const hp_instruction *input) {
    const hp_function *function = input->function;
    if (clang_getCursorKind(input->cursor) == CXCursor_ParmDecl)
        return hp_spelling(arena, input->cursor);
    for (unsigned k = 0; k < function->code.count && input->target.kind == HP_SLOT_VALUE; k++) {
        const hp_instruction *i = function->code.items[k];
        if (i->from == input->to && i->a.kind == HP_SLOT_VALUE && i->a.slot == input->target.slot &&
            (i->opcode == HP_IR_COPY || (i->opcode == HP_IR_COMPUTE && i->op == HP_CONVERT)))
            input = i;
    }
    return input->target.kind == HP_SLOT_VALUE ? function->slots.items[input->target.slot].name
                                               : NULL;
}

const char *hp_input_figures(hp_arena *arena, const hp_event *choice, const hp_event *newest) {
    const hp_instruction *input = choice->edge->source;
    const char *name = input->opcode == HP_IR_INPUT ? name_of_input(arena, input) : NULL;
    if (!name || !*name)
        return NULL;
    while (newest != choice &&
           (newest->kind != HP_NARROWED || newest->value.origin != choice->serial))
        newest = newest->previous;
    const char *value = range_text(arena, newest->value);
    return value ? hp_format(arena, "'%s' is %s", name, value) : NULL;
}
