#include "frontend/shape/memory.h"

#include <inttypes.h>
#include <limits.h>

#include "core/notation.h"
#include "frontend/shape/bytes.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/cutpoints.h"
#include "frontend/shape/elements.h"
#include "frontend/shape/far_cells.h"
#include "frontend/shape/gaps.h"
#include "frontend/shape/links.h"
#include "frontend/shape/loans.h"
#include "frontend/shape/outside.h"
#include "frontend/shape/references.h"
#include "frontend/shape/segments.h"
#include "frontend/shape/strings.h"

enum { LARGEST_EXACT = 1 << 20 }; /* a greater size is a limit that some buffer has reached */

typedef struct {
    HP_VECTOR(int64_t) offsets;
    hp_actions actions;
} cases;

static hp_operand contents_of(const hp_shapes *s, const hp_memory_cell *cell) {
    return hp_cell(cell->column, s->base.target);
}

typedef enum {
    LOAD_POINTER,
    LOAD_NUMBER,
    STORE_OWNING,
    STORE_WEAK,
    STORE_USUAL,
    STORE_NUMBER
} access;

static hp_action *store_cell(hp_shapes *s, access kind, const hp_memory_cell *cell) {
    hp_vocab *v = s->vocab;
    hp_action *set = hp_do_move(v, contents_of(s, cell), s->value.number);
    bool weak = kind == STORE_USUAL ? cell->usually_weak : kind == STORE_WEAK;
    if (cell->pointer)
        set = HP_SEQUENCE(v, hp_before_store(s, cell), hp_relink(s, cell, weak), set);
    else if (s->size.outside && !cell->related) /* it may be changed under another name */
        set = hp_by_mode(
            v, hp_if_base(s, "given(a)", hp_set_cell(s, s->base.target, cell, HP_UNSET_BYTES), set),
            set);
    return HP_SEQUENCE(v, hp_write_bytes(s, cell, HP_UNKNOWN_BYTES), set);
}

/* In a search, the outside chooses a number that it has left in an object when that is first read.
 */
static hp_action *choose_number(hp_shapes *s, const hp_memory_cell *cell) {
    if (!s->size.outside || cell->size > (int64_t)sizeof(int64_t))
        return NULL;
    hp_vocab *v = s->vocab;
    hp_number any = hp_any((hp_number_type){(uint8_t)(cell->size * CHAR_BIT), true});
    hp_action *choose = hp_if_base(s, "given(a)", hp_do_input(v, contents_of(s, cell), any), NULL);
    return hp_by_mode(v, NULL, hp_if_kind(v, contents_of(s, cell), HP_BLANK, choose, NULL));
}

static hp_action *load_cell(hp_shapes *s, const hp_memory_cell *cell) {
    hp_vocab *v = s->vocab;
    hp_action *number = hp_do_move(v, s->value.number, contents_of(s, cell));
    if (!cell->pointer)
        return HP_SEQUENCE(v, hp_read_bytes(s, cell), choose_number(s, cell), number);
    return HP_SEQUENCE(v, hp_read_bytes(s, cell), hp_fetch(s, cell),
                       hp_do_assign(v, s->value.target, hp_read(v, "target(a)")), number,
                       hp_unfold(s, cell));
}

static hp_action *load_unknown(hp_shapes *s, access kind) {
    hp_number unknown = kind == LOAD_POINTER ? hp_any(HP_INT64) : (hp_number){0};
    return hp_do_move(s->vocab, s->value.number, hp_literal(unknown));
}

/* How large the arrays in a given object are is not known, so nor is what a subscript can reach. */
static hp_action *access_element(hp_shapes *s, access kind, hp_action *exactly) {
    hp_vocab *v = s->vocab;
    if (!s->size.outside)
        return exactly;
    hp_actions steps = {0};
    HP_PUSH(v->arena, steps, hp_assume(s, HP_ASSUMES_NO_POINTER, (hp_operand){0}));
    for (unsigned i = 0; kind == STORE_NUMBER && i < s->size.cell_count; i++)
        if (!s->size.cells[i].pointer)
            HP_PUSH(v->arena, steps,
                    hp_set_cell(s, s->base.target, &s->size.cells[i], HP_GIVEN_BYTES));
    hp_action *trust =
        hp_if_single(v, s->address, exactly, hp_sequence(v, steps.items, steps.count));
    return hp_by_mode(v, hp_if_base(s, "given(a) & may linked(a)", trust, exactly), exactly);
}

static hp_action *access_elsewhere(hp_shapes *s, access kind) {
    hp_vocab *v = s->vocab;
    if (kind == LOAD_POINTER)
        return HP_SEQUENCE(v, hp_read_bytes(s, NULL),
                           hp_load_far(s, hp_unfold_untracked(s, load_unknown(s, kind))));
    if (kind == LOAD_NUMBER)
        return HP_SEQUENCE(v, access_element(s, kind, hp_read_bytes(s, NULL)),
                           load_unknown(s, kind));
    if (kind == STORE_NUMBER)
        return access_element(s, kind, hp_write_bytes(s, NULL, HP_UNKNOWN_BYTES));
    hp_action *refuse = hp_fail(s, HP_UNTRACKED_CELL, s->address);
    return HP_SEQUENCE(v, hp_store_far(s, hp_store_untracked(s, refuse)),
                       hp_write_bytes(s, NULL, HP_UNKNOWN_BYTES));
}

typedef struct {
    hp_shapes *s;
    access kind;
    const hp_memory_cell *cell; /* NULL for any other place */
} access_plan;

static hp_action *make_access(const void *plan) {
    const access_plan *p = plan;
    if (!p->cell)
        return access_elsewhere(p->s, p->kind);
    return p->kind >= STORE_OWNING ? store_cell(p->s, p->kind, p->cell) : load_cell(p->s, p->cell);
}

static hp_action *access_at(hp_shapes *s, access kind, const hp_memory_cell *cell) {
    return hp_later(s->vocab, make_access, &(access_plan){s, kind, cell}, sizeof(access_plan));
}

static hp_action *access_memory(hp_shapes *s, access kind, int64_t size) {
    static const char *const names[] = {"load_pointer",        "load_number",
                                        "store_pointer",       "store_weak_pointer",
                                        "store_usual_pointer", "store_number"};
    hp_vocab *v = s->vocab;
    const char *name = hp_format(v->arena, "%s_%" PRId64, names[kind], size);
    hp_action *known = hp_shared(s, name);
    if (known)
        return known;
    cases c = {0};
    for (unsigned i = 0; i < s->size.cell_count; i++) {
        const hp_memory_cell *cell = &s->size.cells[i];
        if (cell->size != size || cell->pointer != (kind != LOAD_NUMBER && kind != STORE_NUMBER))
            continue;
        HP_PUSH(v->arena, c.offsets, cell->offset);
        HP_PUSH(v->arena, c.actions, access_at(s, kind, cell));
    }
    hp_action *by_address = hp_switch(v, s->address, c.offsets.items, c.actions.items,
                                      c.actions.count, access_at(s, kind, NULL));
    hp_action *slot = NULL;
    if (size == s->size.segments && kind != LOAD_NUMBER && kind != STORE_NUMBER)
        slot = kind == LOAD_POINTER ? hp_load_slot(s) : hp_store_slot(s);
    hp_action *checked = HP_SEQUENCE(v, kind >= STORE_OWNING ? hp_note_bytes(s, false) : NULL,
                                     hp_if_slots(s, slot, by_address));
    by_address =
        kind == LOAD_NUMBER || kind == STORE_NUMBER
            ? checked
            : hp_if_far_place(
                  s, HP_SEQUENCE(v, kind == LOAD_POINTER ? NULL : hp_extend_zeroes(s), by_address),
                  checked);
    if (kind >= STORE_OWNING)
        by_address = HP_SEQUENCE(v, hp_disturb_string(s), by_address);
    else if (s->size.outside)
        by_address =
            hp_by_mode(v, by_address, hp_if_base(s, "lent(a)", load_unknown(s, kind), by_address));
    return hp_share(s, name,
                    HP_SEQUENCE(v, hp_check_access(s, size, kind >= STORE_OWNING), by_address));
}

hp_action *hp_load_pointer(hp_shapes *s, int64_t size) {
    return access_memory(s, LOAD_POINTER, size);
}

hp_action *hp_load_number(hp_shapes *s, int64_t size) {
    return access_memory(s, LOAD_NUMBER, size);
}

hp_action *hp_store_pointer(hp_shapes *s, int64_t size, hp_link_sort sort) {
    return access_memory(s, (access)(STORE_OWNING + sort), size);
}

hp_action *hp_store_number(hp_shapes *s, int64_t size) {
    return access_memory(s, STORE_NUMBER, size);
}

static const char *const contents_names[] = {"unset", "zero", "unknown", "given"};

hp_action *hp_fill_bytes(hp_shapes *s, int64_t size, hp_contents contents) {
    hp_vocab *v = s->vocab;
    hp_action *terminate =
        hp_if_sure(v, s->extent, HP_GT, hp_int64(0), HP_SIZE, hp_clear_string(s, s->end), NULL);
    return HP_SEQUENCE(v, hp_check_access(s, size, true),
                       hp_note_bytes(s, contents == HP_ZERO_BYTES),
                       hp_avoid_far_cells(s, contents == HP_ZERO_BYTES),
                       hp_if_slots(s, contents == HP_ZERO_BYTES ? hp_clear_slots(s) : NULL,
                                   hp_write_bytes(s, NULL, contents)),
                       hp_disturb_string(s), contents == HP_ZERO_BYTES ? terminate : NULL);
}

hp_action *hp_reuse_addresses(hp_shapes *s, bool heap) {
    return hp_by_mode(
        s->vocab,
        hp_include(s, s->reused, heap ? "dead(a) & heap(a) & !nil(a)" : "dead(a) & !heap(a)"),
        NULL);
}

hp_action *hp_new_object(hp_shapes *s, hp_storage storage, hp_contents contents) {
    static const char *const storage_names[] = {"heap", "stack", "static", "literal"};
    hp_vocab *v = s->vocab;
    const char *name =
        hp_format(v->arena, "new_%s_%s", storage_names[storage], contents_names[contents]);
    hp_action *known = hp_shared(s, name);
    if (known)
        return known;
    hp_change marks[2] = {{s->pinned, hp_read(v, "pinned(a) | base(a)")}};
    if (storage == HP_ON_HEAP || storage == HP_STRING_LITERAL)
        marks[1] = (hp_change){storage == HP_ON_HEAP ? s->heap : s->literal,
                               hp_read(v, "%s(a) | base(a)", storage_names[storage])};
    hp_action *terminate = HP_SEQUENCE(v, hp_do_move(v, s->address, hp_int64(0)),
                                       hp_if_sure(v, s->value.number, HP_GT, hp_int64(0), HP_SIZE,
                                                  hp_clear_string(s, s->value.number), NULL));
    hp_action *zeroes = HP_SEQUENCE(
        v, hp_do_move(v, s->address, hp_int64(0)), hp_do_move(v, s->end, s->value.number),
        hp_do_move(v, s->extent, hp_int64(HP_LARGEST_OBJECT)), hp_note_bytes(s, true));
    hp_action *fill = HP_SEQUENCE(
        v, contents == HP_UNSET_BYTES ? NULL : hp_set_all(s, s->base.target, contents),
        hp_forget_string(s, s->base.target), hp_forget_gaps(s, false), hp_start_unheld(s),
        s->buffer
            ? hp_if_kind(v, s->value.number, HP_RANGE, hp_include(s, s->buffer, "base(a)"), NULL)
            : NULL,
        contents == HP_ZERO_BYTES && s->segments.slot ? zeroes : NULL,
        contents == HP_ZERO_BYTES && s->size.strings ? terminate : NULL,
        contents == HP_GIVEN_BYTES && storage == HP_STATIC ? hp_include(s, s->given, "base(a)")
                                                           : NULL);
    /* A sum is a range, which does not keep the object apart from those of other sizes. */
    hp_operand size = hp_cell(s->size_column, s->base.target);
    hp_action *blur_size =
        hp_if_sure(v, size, HP_GT, hp_int64(LARGEST_EXACT), HP_SIZE,
                   hp_do_compute(v, size, HP_ADD, HP_SIZE, size, hp_int64(0)), NULL);
    hp_action *fits = hp_if_compare_or_guess(v, s->value.number, HP_LE, hp_int64(HP_LARGEST_OBJECT),
                                             HP_SIZE, NULL, NULL, hp_stop(v));
    hp_action *identify = HP_SEQUENCE(v, hp_do_move(v, hp_identity(s), hp_int64(0)),
                                      hp_do_note(v, HP_NOTE_ALLOCATED, hp_identity(s)));
    return hp_share(
        s, name,
        HP_SEQUENCE(
            v, storage == HP_ON_HEAP ? fits : NULL,
            storage <= HP_ON_STACK ? hp_reuse_addresses(s, storage == HP_ON_HEAP) : NULL,
            hp_do_allocate(v, s->base.target), hp_do_update(v, marks, marks[1].predicate ? 2 : 1),
            hp_do_compute(v, size, HP_CONVERT, HP_SIZE, s->value.number, (hp_operand){0}), fill,
            hp_by_mode(v, blur_size, identify), hp_do_move(v, s->base.number, hp_int64(0))));
}

static hp_action *destroy(hp_shapes *s, hp_note_code why) {
    hp_vocab *v = s->vocab;
    hp_actions steps = {0};
    HP_PUSH(v->arena, steps, hp_do_note(v, why, hp_identity(s)));
    HP_PUSH(v->arena, steps, hp_leave_slot(s));
    HP_PUSH(v->arena, steps, hp_drop_slots(s));
    HP_PUSH(v->arena, steps, hp_forget_gaps(s, true));
    HP_PUSH(v->arena, steps, hp_end_if_unheld(s));
    HP_PUSH(v->arena, steps, hp_end_loans(s));
    HP_PUSH(v->arena, steps, hp_exclude(s, s->buffer, "base(a)"));
    hp_actions cuts = {0};
    for (unsigned i = 0; i < s->size.cell_count; i++)
        HP_PUSH(v->arena, cuts, hp_cut(s, &s->size.cells[i]));
    HP_PUSH(v->arena, steps,
            hp_if_base(s, "may linked(a)", hp_sequence(v, cuts.items, cuts.count), NULL));
    HP_PUSH(v->arena, steps, hp_set_all(s, s->base.target, HP_UNSET_BYTES));
    HP_PUSH(v->arena, steps, hp_forget_string(s, s->base.target));
    if (s->spoiled)
        HP_PUSH(v->arena, steps,
                hp_do_assign(v, s->spoiled, hp_read(v, "spoiled() | E(c) base(c) & aliased(c)")));
    HP_PUSH(v->arena, steps, hp_exclude(s, s->lent, "base(a)"));
    HP_PUSH(v->arena, steps,
            hp_do_move(v, hp_cell(s->type_column, s->base.target), hp_literal((hp_number){0})));
    HP_PUSH(v->arena, steps, hp_note_gone(s, "base(a)"));
    HP_PUSH(v->arena, steps, hp_do_assign(v, s->dead, hp_read(v, "dead(a) | base(a)")));
    return hp_sequence(v, steps.items, steps.count);
}

hp_action *hp_free_block(hp_shapes *s) {
    hp_action *known = hp_shared(s, "free");
    return known
               ? known
               : hp_share(s, "free",
                          HP_SEQUENCE(s->vocab, hp_resolve_base(s, HP_DOUBLE_FREE),
                                      hp_if_base(s, "handle(a)",
                                                 hp_fail(s, HP_INVALID_FREE, hp_identity(s)), NULL),
                                      hp_check_free(s, destroy(s, HP_NOTE_FREED))));
}

hp_action *hp_end_handle(hp_shapes *s) {
    hp_action *known = hp_shared(s, "end_handle");
    return known ? known : hp_share(s, "end_handle", destroy(s, HP_NOTE_FREED));
}

hp_action *hp_end_object(hp_shapes *s) {
    hp_action *known = hp_shared(s, "end_object");
    return known ? known : hp_share(s, "end_object", destroy(s, HP_NOTE_SCOPE_ENDED));
}
