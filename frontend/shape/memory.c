#include "frontend/shape/memory.h"

#include <inttypes.h>

#include "core/notation.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/cutpoints.h"
#include "frontend/shape/links.h"

/* Some bytes of `base`. They start at the cell `at`, or if there is none, at `address`. */
typedef struct {
    const hp_memory_cell *at;
    int64_t size;
} bytes;

typedef struct {
    HP_VECTOR(int64_t) offsets;
    hp_actions actions;
} cases;

static hp_operand contents_of(const hp_shapes *s, const hp_memory_cell *cell) {
    return hp_cell(cell->column, s->base.target);
}

static hp_action *if_start_in(hp_shapes *s, bytes b, int64_t low, int64_t high, hp_action *then,
                              hp_action *otherwise) {
    if (low > high)
        return otherwise;
    if (b.at)
        return low <= b.at->offset && b.at->offset <= high ? then : otherwise;
    hp_action *upper =
        hp_if_compare(s->vocab, s->address, HP_LE, hp_int64(high), HP_INT64, then, otherwise);
    return hp_if_compare(s->vocab, s->address, HP_GE, hp_int64(low), HP_INT64, upper, otherwise);
}

static bool may_touch(bytes b, const hp_memory_cell *cell) {
    return !b.at || (cell != b.at && cell->offset < b.at->offset + b.size &&
                     b.at->offset < cell->offset + cell->size);
}

static hp_action *if_touched(hp_shapes *s, bytes b, const hp_memory_cell *cell, hp_action *covered,
                             hp_action *partly) {
    int64_t end = cell->offset + cell->size;
    hp_action *touched = covered == partly
                             ? covered
                             : if_start_in(s, b, end - b.size, cell->offset, covered, partly);
    return if_start_in(s, b, cell->offset - b.size + 1, end - 1, touched, NULL);
}

/* Gives up if the cell points to an object, or with `live`, to one that is not dead. */
static hp_action *refuse_pointer(hp_shapes *s, const hp_memory_cell *cell, bool live) {
    hp_vocab *v = s->vocab;
    const hp_formula *set = hp_constant(v, HP_FALSE);
    HP_EACH_LINK(link, s) {
        if (link->cell == cell)
            set = hp_or(v, set,
                        hp_for_link(s, link,
                                    live ? "E(a,b) base(a) & $(a,b) & !dead(b)"
                                         : "E(a) base(a) & has_$(a)"));
        if (link->cell == cell && link->stash)
            set = hp_or(v, set, hp_for_link(s, link, "E(a) base(a) & stashed_$(a)"));
    }
    return hp_if(v, set, hp_fail(s, HP_POINTER_AS_BYTES, s->address), NULL);
}

/* A copy of a pointer's bytes would be a reference that nothing shows. */
static hp_action *read_others(hp_shapes *s, bytes b) {
    hp_actions steps = {0};
    for (unsigned i = 0; i < s->size.cell_count; i++) {
        const hp_memory_cell *cell = &s->size.cells[i];
        if (!cell->pointer || !may_touch(b, cell))
            continue;
        hp_action *refuse = refuse_pointer(s, cell, false);
        HP_PUSH(s->vocab->arena, steps, if_touched(s, b, cell, refuse, refuse));
    }
    return hp_sequence(s->vocab, steps.items, steps.count);
}

/* An unknown number is blank, but a blank pointer would be one that was never set. */
static hp_action *set_cell(hp_shapes *s, const hp_memory_cell *cell, hp_contents contents) {
    hp_vocab *v = s->vocab;
    hp_operand place = contents_of(s, cell);
    hp_action *unknown =
        hp_do_move(v, place, hp_literal(cell->pointer ? hp_any(HP_INT64) : (hp_number){0}));
    if (contents == HP_UNKNOWN_BYTES)
        return unknown;
    if (contents == HP_UNSET_BYTES)
        return hp_do_move(v, place, hp_literal((hp_number){0}));
    hp_action *zero = hp_do_move(v, place, hp_int64(0));
    return cell->pointer || cell->kept ? zero : hp_by_mode(v, unknown, zero);
}

/* What writing the bytes does to each cell but the one they are for. */
static hp_action *write_others(hp_shapes *s, bytes b, hp_contents contents) {
    hp_vocab *v = s->vocab;
    hp_actions steps = {0};
    for (unsigned i = 0; i < s->size.cell_count; i++) {
        const hp_memory_cell *cell = &s->size.cells[i];
        if (!may_touch(b, cell))
            continue;
        hp_action *covered = set_cell(s, cell, contents);
        hp_action *partly = set_cell(s, cell, HP_UNKNOWN_BYTES);
        if (cell->pointer) {
            covered = HP_SEQUENCE(v, hp_cut(s, cell), covered);
            partly = HP_SEQUENCE(v, refuse_pointer(s, cell, true), hp_cut(s, cell), partly);
        }
        HP_PUSH(v->arena, steps, if_touched(s, b, cell, covered, partly));
    }
    return hp_sequence(v, steps.items, steps.count);
}

typedef enum { LOAD_POINTER, LOAD_NUMBER, STORE_OWNING, STORE_WEAK, STORE_NUMBER } access;

static hp_action *access_cell(hp_shapes *s, access kind, const hp_memory_cell *cell) {
    hp_vocab *v = s->vocab;
    bytes b = {cell, cell->size};
    if (kind >= STORE_OWNING)
        return HP_SEQUENCE(v, write_others(s, b, HP_UNKNOWN_BYTES),
                           cell->pointer ? hp_relink(s, cell, kind == STORE_WEAK) : NULL,
                           hp_do_move(v, contents_of(s, cell), s->value.number));
    hp_action *target = NULL;
    if (cell->pointer)
        target = HP_SEQUENCE(v, hp_fetch(s, cell),
                             hp_do_assign(v, s->value.target, hp_read(v, "target(a)")));
    return HP_SEQUENCE(v, read_others(s, b), target,
                       hp_do_move(v, s->value.number, contents_of(s, cell)));
}

static hp_action *access_elsewhere(hp_shapes *s, access kind, int64_t size) {
    hp_vocab *v = s->vocab;
    bytes b = {NULL, size};
    if (kind >= STORE_OWNING)
        return hp_if(v, hp_points(s, s->value), hp_fail(s, HP_UNTRACKED_CELL, s->address),
                     write_others(s, b, HP_UNKNOWN_BYTES));
    hp_number unknown = kind == LOAD_POINTER ? hp_any(HP_INT64) : (hp_number){0};
    return HP_SEQUENCE(v, read_others(s, b), hp_do_move(v, s->value.number, hp_literal(unknown)));
}

static hp_action *access_memory(hp_shapes *s, access kind, int64_t size) {
    static const char *const names[] = {"load_pointer", "load_number", "store_pointer",
                                        "store_weak_pointer", "store_number"};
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
        HP_PUSH(v->arena, c.actions, access_cell(s, kind, cell));
    }
    hp_action *by_address = hp_switch(v, s->address, c.offsets.items, c.actions.items,
                                      c.actions.count, access_elsewhere(s, kind, size));
    return hp_share(s, name,
                    HP_SEQUENCE(v, hp_check_access(s, size, kind >= STORE_OWNING), by_address));
}

hp_action *hp_load_pointer(hp_shapes *s, int64_t size) {
    return access_memory(s, LOAD_POINTER, size);
}

hp_action *hp_load_number(hp_shapes *s, int64_t size) {
    return access_memory(s, LOAD_NUMBER, size);
}

hp_action *hp_store_pointer(hp_shapes *s, int64_t size, bool weak) {
    return access_memory(s, weak ? STORE_WEAK : STORE_OWNING, size);
}

hp_action *hp_store_number(hp_shapes *s, int64_t size) {
    return access_memory(s, STORE_NUMBER, size);
}

static const char *const contents_names[] = {"unset", "zero", "unknown", "given"};

hp_action *hp_fill_bytes(hp_shapes *s, int64_t size, hp_contents contents) {
    hp_vocab *v = s->vocab;
    const char *name = hp_format(v->arena, "fill_%s_%" PRId64, contents_names[contents], size);
    hp_action *known = hp_shared(s, name);
    return known ? known
                 : hp_share(s, name,
                            HP_SEQUENCE(v, hp_check_access(s, size, true),
                                        write_others(s, (bytes){NULL, size}, contents)));
}

static hp_action *set_all(hp_shapes *s, hp_contents contents) {
    hp_actions steps = {0};
    for (unsigned i = 0; i < s->size.cell_count; i++)
        HP_PUSH(s->vocab->arena, steps, set_cell(s, &s->size.cells[i], contents));
    return hp_sequence(s->vocab, steps.items, steps.count);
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
    hp_action *identify = HP_SEQUENCE(v, hp_do_move(v, hp_identity(s), hp_int64(0)),
                                      hp_do_note(v, HP_NOTE_ALLOCATED, hp_identity(s)));
    return hp_share(
        s, name,
        HP_SEQUENCE(v, hp_do_allocate(v, s->base.target),
                    hp_do_update(v, marks, marks[1].predicate ? 2 : 1),
                    hp_do_compute(v, hp_cell(s->size_column, s->base.target), HP_CONVERT,
                                  (hp_number_type){64, false}, s->value.number, (hp_operand){0}),
                    contents == HP_UNSET_BYTES ? NULL : set_all(s, contents),
                    hp_by_mode(v, NULL, identify), hp_do_move(v, s->base.number, hp_int64(0))));
}

static hp_action *destroy(hp_shapes *s, hp_note_code why) {
    hp_vocab *v = s->vocab;
    hp_actions steps = {0};
    HP_PUSH(v->arena, steps, hp_do_note(v, why, hp_identity(s)));
    for (unsigned i = 0; i < s->size.cell_count; i++)
        HP_PUSH(v->arena, steps, hp_cut(s, &s->size.cells[i]));
    HP_PUSH(v->arena, steps, set_all(s, HP_UNSET_BYTES));
    HP_PUSH(v->arena, steps,
            hp_do_move(v, hp_cell(s->type_column, s->base.target), hp_literal((hp_number){0})));
    HP_PUSH(v->arena, steps, hp_note_gone(s, "base(a)"));
    HP_PUSH(v->arena, steps, hp_do_assign(v, s->dead, hp_read(v, "dead(a) | base(a)")));
    return hp_sequence(v, steps.items, steps.count);
}

hp_action *hp_free_block(hp_shapes *s) {
    hp_action *known = hp_shared(s, "free");
    return known ? known
                 : hp_share(s, "free",
                            HP_SEQUENCE(s->vocab, hp_resolve_base(s, HP_DOUBLE_FREE),
                                        hp_check_free(s, destroy(s, HP_NOTE_FREED))));
}

hp_action *hp_end_object(hp_shapes *s) {
    hp_action *known = hp_shared(s, "end_object");
    return known ? known : hp_share(s, "end_object", destroy(s, HP_NOTE_SCOPE_ENDED));
}
