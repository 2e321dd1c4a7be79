#include "frontend/shape/copy.h"

#include <inttypes.h>

#include "core/notation.h"
#include "frontend/shape/bytes.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/elements.h"
#include "frontend/shape/gaps.h"
#include "frontend/shape/links.h"
#include "frontend/shape/outside.h"
#include "frontend/shape/segments.h"
#include "frontend/shape/strings.h"

/* The destination waits in `destination` while `base` and `value` do the work. */
static hp_action *point_base(hp_shapes *s, hp_holder to) {
    hp_vocab *v = s->vocab;
    return HP_SEQUENCE(v, hp_do_assign(v, s->base.target, hp_atom(v, to.target, 0, 0)),
                       hp_do_move(v, s->base.number, to.number),
                       hp_do_move(v, s->address, to.number));
}

static hp_action *start(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    return HP_SEQUENCE(v, hp_do_assign(v, s->destination.target, hp_read(v, "value(a)")),
                       hp_do_move(v, s->destination.number, s->value.number),
                       hp_do_assign(v, s->value.target, hp_constant(v, HP_FALSE)));
}

static hp_action *copy_link(hp_shapes *s, const hp_memory_cell *cell) {
    hp_vocab *v = s->vocab;
    const hp_formula *weak = hp_constant(v, HP_FALSE);
    HP_EACH_LINK(link, s) {
        if (link->cell == cell && !link->owning)
            weak = hp_for_link(s, link, "E(a) source(a) & has_$(a)");
    }
    return HP_SEQUENCE(
        v, hp_fetch(s, cell), hp_do_assign(v, s->value.target, hp_read(v, "target(a)")),
        point_base(s, s->destination),
        hp_if(v, weak, hp_relink(s, cell, true), hp_relink(s, cell, false)),
        hp_do_assign(v, s->value.target, hp_constant(v, HP_FALSE)), point_base(s, s->source));
}

/* With `base` at the source. Two copies of an unread value unfold to two objects, which a proof
 * marks as perhaps one, and which a search must not rely on. */
static hp_action *copy_cell(hp_shapes *s, const hp_memory_cell *cell, bool keeps_source) {
    hp_vocab *v = s->vocab;
    hp_operand from = hp_cell(cell->column, s->source.target);
    hp_action *number = hp_do_move(v, hp_cell(cell->column, s->destination.target), from);
    if (!cell->pointer)
        return number;
    hp_action *twin =
        HP_SEQUENCE(v, hp_include(s, s->aliased, "source(a) | destination(a)"), number);
    hp_action *unknown = hp_set_cell(s, s->destination.target, cell, HP_UNKNOWN_BYTES);
    if (keeps_source)
        number = hp_if_width(v, from, HP_UNREAD_BITS, hp_by_mode(v, twin, unknown), number);
    return HP_SEQUENCE(v, hp_if(v, hp_holds_link(s, cell), copy_link(s, cell), NULL), number);
}

static hp_action *refuse_link(hp_shapes *s, const hp_memory_cell *cell) {
    return hp_if(s->vocab, hp_holds_link(s, cell), hp_fail(s, HP_POINTER_AS_BYTES, s->address),
                 NULL);
}

/* Stores `value` in the cell of the destination that is like `like`, at the offset in `spare`. */
static hp_action *put_shifted(hp_shapes *s, const hp_memory_cell *like) {
    hp_vocab *v = s->vocab;
    const char *name =
        hp_format(v->arena, "put_%s_%" PRId64, like->pointer ? "pointer" : "number", like->size);
    hp_action *known = hp_shared(s, name);
    if (known)
        return known;
    HP_VECTOR(int64_t) offsets = {0};
    hp_actions puts = {0};
    for (unsigned i = 0; i < s->size.cell_count; i++) {
        const hp_memory_cell *cell = &s->size.cells[i];
        if (cell->pointer != like->pointer || cell->size != like->size)
            continue;
        hp_action *put =
            hp_do_move(v, hp_cell(cell->column, s->destination.target), s->value.number);
        if (cell->pointer) {
            hp_action *link =
                HP_SEQUENCE(v, point_base(s, s->destination), hp_relink(s, cell, false),
                            hp_do_assign(v, s->value.target, hp_constant(v, HP_FALSE)),
                            point_base(s, s->source));
            put = HP_SEQUENCE(v, put, hp_if(v, hp_points(s, s->value), link, NULL));
        }
        HP_PUSH(v->arena, offsets, cell->offset);
        HP_PUSH(v->arena, puts, put);
    }
    hp_action *refuse =
        hp_if(v, hp_points(s, s->value), hp_fail(s, HP_POINTER_AS_BYTES, s->address), NULL);
    return hp_share(s, name, hp_switch(v, s->spare, offsets.items, puts.items, puts.count, refuse));
}

/* As `copy_cell`, where the source and the destination may start at different offsets. */
static hp_action *shift_cell(hp_shapes *s, const hp_memory_cell *cell) {
    hp_vocab *v = s->vocab;
    hp_action *put = HP_SEQUENCE(
        v, hp_do_move(v, s->value.number, hp_cell(cell->column, s->source.target)),
        hp_do_compute(v, s->spare, HP_SUBTRACT, HP_INT64, s->destination.number, s->source.number),
        hp_do_compute(v, s->spare, HP_ADD, HP_INT64, s->spare, hp_int64(cell->offset)),
        put_shifted(s, cell));
    if (!cell->pointer)
        return put;
    hp_action *fetch = HP_SEQUENCE(v, hp_fetch(s, cell),
                                   hp_do_assign(v, s->value.target, hp_read(v, "target(a)")));
    return hp_if_width(v, hp_cell(cell->column, s->source.target), HP_UNREAD_BITS, NULL,
                       HP_SEQUENCE(v, hp_if(v, hp_holds_link(s, cell), fetch, NULL), put));
}

static hp_action *if_level(hp_shapes *s, hp_action *then, hp_action *otherwise) {
    return hp_if_sure(s->vocab, s->source.number, HP_EQ, s->destination.number, HP_INT64, then,
                      otherwise);
}

hp_action *hp_copy_bytes(hp_shapes *s) {
    hp_action *known = hp_shared(s, "copy_bytes");
    if (known)
        return known;
    hp_vocab *v = s->vocab;
    hp_actions cells = {0};
    hp_actions shifted = {0};
    HP_PUSH(v->arena, shifted, hp_do_compute(v, s->end, HP_ADD, HP_SIZE, s->address, s->extent));
    for (unsigned i = 0; i < s->size.cell_count; i++) {
        const hp_memory_cell *cell = &s->size.cells[i];
        HP_PUSH(v->arena, cells,
                hp_if_overlaps(s, cell, copy_cell(s, cell, true), refuse_link(s, cell)));
        HP_PUSH(v->arena, shifted,
                hp_if_overlaps(s, cell, shift_cell(s, cell), refuse_link(s, cell)));
    }
    hp_action *overwrite = HP_SEQUENCE(
        v, point_base(s, s->destination), hp_check_access(s, HP_VARYING, true),
        hp_note_bytes(s, false), hp_if_slots(s, NULL, hp_write_bytes(s, NULL, HP_UNKNOWN_BYTES)),
        hp_disturb_string(s));
    hp_action *blind = HP_SEQUENCE(v, hp_read_bytes(s, NULL), overwrite);
    hp_action *text = if_level(
        s, hp_if_sure(v, s->address, HP_EQ, hp_int64(0), HP_INT64, hp_copy_string(s), NULL), NULL);
    hp_action *by_cell =
        HP_SEQUENCE(v, overwrite, text, hp_include(s, s->changed, "base(a) & given(a)"),
                    point_base(s, s->source),
                    if_level(s, hp_sequence(v, cells.items, cells.count),
                             hp_sequence(v, shifted.items, shifted.count)));
    const char *alike = "(E(a) destination(a) & !source(a) & !vague(a) & !lent(a) & !given(a)) & "
                        "(E(a) source(a) & !vague(a) & !lent(a)) | "
                        "(E(a) destination(a) & !source(a) & given(a)) & "
                        "may (E(a) source(a) & linked(a) & !vague(a))";
    by_cell = hp_if(v, hp_read(v, "%s", alike), by_cell, blind);
    return hp_share(s, "copy_bytes",
                    HP_SEQUENCE(v, start(s), point_base(s, s->source),
                                hp_check_access(s, HP_VARYING, false),
                                hp_if_slots(s, NULL, by_cell)));
}

hp_action *hp_copy_block(hp_shapes *s) {
    hp_action *known = hp_shared(s, "copy_block");
    if (known)
        return known;
    hp_vocab *v = s->vocab;
    hp_operand old_size = hp_cell(s->size_column, s->source.target);
    hp_operand new_size = hp_cell(s->size_column, s->destination.target);
    hp_actions steps = {0};
    for (unsigned i = 0; i < s->size.cell_count; i++) {
        const hp_memory_cell *cell = &s->size.cells[i];
        hp_operand past = hp_int64(cell->offset + cell->size);
        hp_action *copy = copy_cell(s, cell, false);
        hp_action *unknown = hp_set_cell(s, s->destination.target, cell, HP_UNKNOWN_BYTES);
        hp_operand from = hp_cell(cell->column, s->source.target);
        unknown = hp_by_mode(v,
                             hp_if_kind(v, from, HP_BLANK, NULL,
                                        hp_if_width(v, from, HP_UNREAD_BITS, copy, unknown)),
                             unknown);
        hp_action *unsure = hp_if(v, hp_holds_link(s, cell), copy, unknown);
        copy = hp_if_sure(v, past, HP_LE, old_size, HP_SIZE, copy,
                          hp_if_kind(v, old_size, HP_BLANK, copy,
                                     hp_if_sure(v, hp_int64(cell->offset), HP_GE, old_size, HP_SIZE,
                                                NULL, unsure)));
        copy = hp_if_sure(v, past, HP_LE, new_size, HP_SIZE, copy,
                          HP_SEQUENCE(v, refuse_link(s, cell), copy));
        HP_PUSH(v->arena, steps,
                hp_if_sure(v, hp_int64(cell->offset), HP_GE, new_size, HP_SIZE, NULL, copy));
    }
    hp_action *copy = HP_SEQUENCE(
        v, hp_assume_buffer_gaps(s), hp_sequence(v, steps.items, steps.count),
        point_base(s, s->destination), hp_do_move(v, s->end, new_size), hp_copy_string(s),
        hp_move_slots(s), hp_by_mode(v, hp_include(s, s->reused, "source(a)"), NULL),
        hp_if(v, hp_read(v, "E(a) source(a) & lent(a) & !given(a)"),
              hp_include(s, s->lent, "destination(a)"), NULL));
    /* Freeing it reports whatever is wrong with the old block. */
    return hp_share(
        s, "copy_block",
        HP_SEQUENCE(v, start(s), point_base(s, s->source),
                    hp_if_base(s, "vague(a)", hp_fail(s, HP_UNKNOWN_POINTER, s->base.number),
                               hp_if_base(s, "!dead(a)", copy, NULL))));
}
