#include "frontend/shape/bytes.h"

#include "core/notation.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/links.h"
#include "frontend/shape/outside.h"

/* A tag may be kept in a pointer's first or last bytes, and be taken out again. No program can know
 * this one without reading it, so a store there loses the pointer. */
enum { TELLING_BYTE = 1 };

static const hp_formula *for_cell(hp_shapes *s, const hp_memory_cell *cell, const char *pattern) {
    const hp_formula *some = hp_constant(s->vocab, HP_FALSE);
    HP_EACH_LINK(link, s) {
        if (link->cell == cell)
            some = hp_or(s->vocab, some, hp_for_link(s, link, pattern));
    }
    return some;
}

const hp_formula *hp_holds_link(hp_shapes *s, const hp_memory_cell *cell) {
    return for_cell(s, cell, "E(a) base(a) & (has_$(a) | stashed_$(a))");
}

/* To a proof an unknown number is blank, but a blank pointer would be one that was never set. */
hp_action *hp_set_cell(hp_shapes *s, const hp_predicate *object, const hp_memory_cell *cell,
                       hp_contents contents) {
    hp_vocab *v = s->vocab;
    hp_operand place = hp_cell(cell->column, object);
    hp_action *blank = hp_do_move(v, place, hp_literal((hp_number){0}));
    if (contents == HP_UNSET_BYTES)
        return blank;
    if (cell->related && contents == HP_GIVEN_BYTES)
        return hp_do_move(v, place, hp_literal(hp_any(cell->type)));
    if (contents == HP_GIVEN_BYTES)
        return cell->pointer ? hp_do_move(v, place, hp_unread(0, 1)) : blank;
    hp_action *set = hp_do_move(
        v, place, contents == HP_ZERO_BYTES ? hp_int64(0) : hp_literal(hp_any(HP_INT64)));
    return cell->pointer || (cell->kept && contents == HP_ZERO_BYTES) ? set
                                                                      : hp_by_mode(v, blank, set);
}

hp_action *hp_set_all(hp_shapes *s, const hp_predicate *object, hp_contents contents) {
    hp_actions steps = {0};
    for (unsigned i = 0; i < s->size.cell_count; i++)
        if (s->size.cells[i].pointer || s->size.cells[i].related || contents != HP_GIVEN_BYTES)
            HP_PUSH(s->vocab->arena, steps, hp_set_cell(s, object, &s->size.cells[i], contents));
    return hp_sequence(s->vocab, steps.items, steps.count);
}

hp_action *hp_if_overlaps(hp_shapes *s, const hp_memory_cell *cell, hp_action *covered,
                          hp_action *partly) {
    hp_vocab *v = s->vocab;
    hp_operand first = hp_int64(cell->offset);
    hp_operand past = hp_int64(cell->offset + cell->size);
    hp_action *touched =
        hp_if_sure(v, s->address, HP_LE, first, HP_INT64,
                   hp_if_sure(v, s->end, HP_GE, past, HP_INT64, covered, partly), partly);
    return hp_if_sure(v, s->end, HP_LE, first, HP_INT64, NULL,
                      hp_if_sure(v, s->address, HP_GE, past, HP_INT64, NULL, touched));
}

static bool may_touch(const hp_memory_cell *at, const hp_memory_cell *cell) {
    return !at || (cell != at && cell->offset < at->offset + at->size &&
                   at->offset < cell->offset + cell->size);
}

static hp_action *if_touched(hp_shapes *s, const hp_memory_cell *at, const hp_memory_cell *cell,
                             hp_action *covered, hp_action *partly) {
    if (!at)
        return hp_if_overlaps(s, cell, covered, partly);
    return at->offset <= cell->offset && cell->offset + cell->size <= at->offset + at->size
               ? covered
               : partly;
}

static hp_action *refuse_if(hp_shapes *s, const hp_formula *condition) {
    return hp_if(s->vocab, condition, hp_fail(s, HP_POINTER_AS_BYTES, s->address), NULL);
}

hp_action *hp_read_bytes(hp_shapes *s, const hp_memory_cell *at) {
    hp_action *known = at ? NULL : hp_shared(s, "read_bytes");
    if (known)
        return known;
    hp_actions steps = {0};
    for (unsigned i = 0; i < s->size.cell_count; i++) {
        const hp_memory_cell *cell = &s->size.cells[i];
        if (!cell->pointer || !may_touch(at, cell))
            continue;
        hp_action *refuse = refuse_if(s, hp_holds_link(s, cell));
        HP_PUSH(s->vocab->arena, steps, if_touched(s, at, cell, refuse, refuse));
    }
    hp_action *read = hp_sequence(s->vocab, steps.items, steps.count);
    return at || !read ? read
                       : hp_share(s, "read_bytes", hp_if_base(s, "may linked(a)", read, NULL));
}

/* Whether some byte of `cell` is in no other, so that a store to another never sets all of it. */
static bool has_own_byte(const hp_shapes *s, const hp_memory_cell *cell) {
    for (int64_t byte = cell->offset; byte < cell->offset + cell->size; byte++) {
        bool shared = false;
        for (const hp_memory_cell *other = s->size.cells;
             other < s->size.cells + s->size.cell_count; other++)
            shared |= other != cell && other->offset <= byte && byte < other->offset + other->size;
        if (!shared)
            return true;
    }
    return false;
}

static hp_action *write_cell(hp_shapes *s, const hp_memory_cell *at, const hp_memory_cell *cell,
                             hp_contents contents) {
    hp_vocab *v = s->vocab;
    const hp_predicate *object = s->base.target;
    hp_action *covered = hp_set_cell(s, object, cell, contents);
    hp_action *partly = hp_set_cell(s, object, cell, HP_UNKNOWN_BYTES);
    if (cell->related && s->size.outside) { /* lest given objects differ in nothing else */
        hp_action *unknown = hp_set_cell(s, object, cell, HP_GIVEN_BYTES);
        partly = hp_if_base(s, "given(a)", unknown, partly);
        covered = contents == HP_ZERO_BYTES ? covered : partly;
    }
    if (!cell->pointer)
        return if_touched(s, at, cell, covered, partly);
    /* That a pointer was never set is a safe thing for a proof to go on believing. */
    hp_action *if_set = hp_if_kind(v, hp_cell(cell->column, object), HP_BLANK, NULL, partly);
    /* An unread one stays so in a given object, whose pointers a proof assumes to be valid. */
    if (s->size.outside) {
        hp_action *unread = hp_if_base(s, "given(a)", hp_set_cell(s, object, cell, HP_GIVEN_BYTES),
                                       hp_set_cell(s, object, cell, HP_UNSET_BYTES));
        if_set = hp_by_mode(
            v, hp_if_width(v, hp_cell(cell->column, object), HP_UNREAD_BITS, unread, if_set),
            if_set);
    }
    partly = at && has_own_byte(s, cell) ? if_set : hp_by_mode(v, if_set, partly);
    const char *live = "E(a) base(a) & (stashed_$(a) | E(b) $(a,b) & !dead(b))";
    covered = HP_SEQUENCE(v, contents == HP_ZERO_BYTES ? hp_before_overwrite(s, cell) : NULL,
                          hp_cut(s, cell), contents == HP_UNKNOWN_BYTES ? partly : covered);
    if (at && at->offset <= cell->offset + TELLING_BYTE &&
        cell->offset + TELLING_BYTE < at->offset + at->size)
        return covered;
    partly = HP_SEQUENCE(v, refuse_if(s, for_cell(s, cell, live)), hp_cut(s, cell), partly);
    return if_touched(s, at, cell, covered, partly);
}

hp_action *hp_write_bytes(hp_shapes *s, const hp_memory_cell *at, hp_contents contents) {
    static const char *const names[] = {"write_unset", "write_zero", "write_unknown",
                                        "write_given"};
    hp_action *known = at ? NULL : hp_shared(s, names[contents]);
    if (known)
        return known;
    hp_vocab *v = s->vocab;
    hp_actions steps = {0};
    hp_actions related = {0};
    for (unsigned i = 0; i < s->size.cell_count; i++) {
        if (!may_touch(at, &s->size.cells[i]))
            continue;
        hp_action *step = write_cell(s, at, &s->size.cells[i], contents);
        HP_PUSH(v->arena, steps, step);
        if (s->size.cells[i].related)
            HP_PUSH(v->arena, related, step);
    }
    hp_action *write = hp_sequence(v, steps.items, steps.count);
    if (!write || !s->size.outside)
        return at ? write : hp_share(s, names[contents], write);
    /* A proof assumes that any pointer which it later finds in a given object is a valid one. */
    if (contents == HP_UNKNOWN_BYTES)
        write = hp_by_mode(v,
                           hp_if_base(s, "must (given(a) & !changed(a) & !linked(a))",
                                      hp_sequence(v, related.items, related.count), write),
                           write);
    else
        write = HP_SEQUENCE(v, hp_include(s, s->changed, "base(a) & given(a)"), write);
    return at ? write : hp_share(s, names[contents], write);
}
