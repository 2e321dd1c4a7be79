/* The actions of the instructions that read, write, make and end objects. */
#include <limits.h>

#include "frontend/shape/checks.h"
#include "frontend/shape/copy.h"
#include "frontend/shape/memory.h"
#include "frontend/shape/segments.h"
#include "frontend/shape/strings.h"
#include "frontend/translate/draft.h"
#include "frontend/translate/members.h"
#include "frontend/translate/roles.h"

void hp_aim(hp_draft *e) {
    hp_shapes *s = e->s;
    if (e->i->opcode == HP_IR_STORE || e->i->opcode == HP_IR_FILL)
        hp_note_rewriting(e);
    hp_put(e, s->base, hp_holder_of(e, e->i->a));
    hp_add_step(e, hp_do_compute(e->v, s->address, HP_ADD, HP_INT64, s->base.number,
                                 hp_int64(e->i->offset)));
}

/* Keeps objects of different structs apart, even if their layout is the same. */
static void mark_type(hp_draft *e) {
    CXCursor member = clang_getCursorReferenced(e->i->cursor);
    if (clang_getCursorKind(member) != CXCursor_FieldDecl)
        return;
    unsigned line = 0;
    clang_getFileLocation(clang_getCursorLocation(clang_getCursorSemanticParent(member)), NULL,
                          &line, NULL, NULL);
    hp_operand type = hp_cell(e->s->type_column, e->s->base.target);
    hp_action *mark =
        hp_if_kind(e->v, type, HP_BLANK, hp_do_move(e->v, type, hp_int64(line)), NULL);
    hp_add_step(e, hp_by_mode(e->v, mark, NULL));
}

/* Makes a number exact, and so a part of the structure's name, if it has one small value. */
static hp_action *name_if_small(hp_draft *e, hp_operand n) {
    enum { LARGEST_STATE = 8 };
    hp_action *exact = hp_do_compute(e->v, n, HP_DISPLACE, e->i->type, hp_int64(0), n);
    return hp_if_sure(e->v, n, HP_LE, hp_int64(LARGEST_STATE), HP_SIZE, exact, NULL);
}

/* See back_links.h. */
static void note_given_pointer(hp_draft *e) {
    if (e->t->options.search)
        hp_add_step(e,
                    hp_if_base(e->s, "given(a) & !dead(a)",
                               hp_do_note(e->v, HP_NOTE_GIVEN_POINTER, hp_identity(e->s)), NULL));
}

void hp_store_value(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_operand number = e->s->value.number;
    hp_action *tag =
        hp_do_compute(e->v, number, HP_TAG, HP_INT64, number, hp_int64(hp_member_tag(i->member)));
    hp_add_step(e, hp_by_mode(e->v, tag, NULL));
    if (e->s->loans.link && e->s->size.lender.tag == hp_member_tag(i->member))
        hp_add_step(e, hp_include(e->s, e->s->buffer, "value(a) & !dead(a)"));
    hp_add_step(e,
                hp_store_pointer(e->s, i->size, hp_sort_of_link(e->t->options.roles, i->member)));
    e->drops = true;
}

static void translate_store(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    hp_vocab *v = e->v;
    if (i->b.pointer) {
        note_given_pointer(e);
        hp_put_value(e, s->value, i->b);
        hp_store_value(e);
        return;
    }
    hp_operand number = hp_holder_of(e, i->b).number;
    hp_action *keep =
        hp_do_compute(v, s->value.number, HP_CONVERT, i->type, number, (hp_operand){0});
    /* The characters of a text would each multiply the structures. */
    bool varies = i->member->varies || (!i->member->name && i->type.bits == CHAR_BIT);
    bool joined = (varies && s->size.related && i->member->measures && i->size > 1) ||
                  (s->size.broad && i->a.kind == HP_GLOBAL_ADDRESS && i->a.global->varies);
    if (joined) /* a sum is never exact */
        hp_add_step(e, hp_do_compute(v, s->value.number, HP_ADD, i->type, number, hp_int64(0)));
    else
        hp_add_step(e, varies && !e->t->options.all_numbers ? hp_by_mode(v, NULL, keep) : keep);
    if (s->size.related && !i->member->name) /* nor is any element of a buffer worth it */
        hp_add_step(e,
                    hp_if_base(s, "buffer(a)",
                               hp_do_move(v, s->value.number, hp_literal((hp_number){0})), NULL));
    if (e->t->options.sharp_variables && i->a.kind == HP_GLOBAL_ADDRESS && !i->member->name)
        hp_add_step(e, name_if_small(e, s->value.number));
    hp_add_step(e, hp_store_number(s, i->size));
    if (i->size == 1)
        hp_add_step(e, (s->size.related && s->size.strings ? hp_if_compare : hp_if_sure)(
                           v, number, HP_EQ, hp_int64(0), i->type,
                           hp_end_string(s, hp_int64(0), false), NULL));
}

static void translate_load(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    if (i->target.pointer) {
        note_given_pointer(e);
        hp_add_step(e, hp_load_pointer(s, i->size));
        hp_set_target(e, s->value);
        return;
    }
    hp_add_step(e, hp_load_number(s, i->size));
    if (i->target.kind == HP_NO_VALUE)
        return;
    hp_operand target = hp_holder_of(e, i->target).number;
    hp_add_step(e,
                hp_do_compute(e->v, target, HP_CONVERT, i->type, s->value.number, (hp_operand){0}));
    if (i->size == 1)
        hp_add_step(e, hp_read_character(s, target, i->type));
}

/* Runs `access` on `count` bytes. */
static void with_extent(hp_draft *e, hp_value count, hp_action *access) {
    hp_vocab *v = e->v;
    hp_operand extent = e->s->extent;
    hp_operand bytes = hp_holder_of(e, count).number;
    hp_action *all = hp_do_compute(v, extent, HP_CONVERT, HP_SIZE, bytes, (hp_operand){0});
    hp_action *some = hp_do_compute(v, extent, HP_UP_TO, HP_SIZE, bytes, (hp_operand){0});
    /* Only a fixed place is taken to be within a given object, so a proof accesses them all. */
    if (e->s->size.outside && hp_is_known(count) && e->i->opcode != HP_IR_MOVE)
        some = hp_by_mode(v, hp_if_base(e->s, "given(a)", all, some), some);
    hp_add_step(e, e->i->at_most ? some : all);
    hp_add_step(e, hp_if_sure(v, extent, HP_EQ, hp_int64(0), HP_SIZE, NULL, access));
}

static void translate_move(hp_draft *e) {
    hp_note_rewriting(e);
    hp_put(e, e->s->value, hp_holder_of(e, e->i->a));
    hp_put(e, e->s->source, hp_holder_of(e, e->i->b));
    if (e->i->c.kind == HP_NO_VALUE)
        hp_add_step(e, hp_copy_block(e->s));
    else
        with_extent(e, e->i->c, hp_copy_bytes(e->s));
}

static void translate_string(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    bool limited = i->b.kind != HP_NO_VALUE;
    if (limited)
        hp_add_step(e, hp_do_compute(e->v, s->extent, HP_CONVERT, HP_SIZE,
                                     hp_holder_of(e, i->b).number, (hp_operand){0}));
    hp_add_step(e, hp_measure_string(s, limited, hp_is_result_used(i)));
    if (i->target.kind != HP_NO_VALUE)
        hp_add_step(e, hp_do_compute(e->v, hp_holder_of(e, i->target).number, HP_CONVERT, HP_SIZE,
                                     s->value.number, (hp_operand){0}));
}

static hp_action *end_string(hp_draft *e) {
    const hp_instruction *i = e->i;
    bool spelt = i->characters && e->t->options.all_numbers;
    return HP_SEQUENCE(e->v, hp_end_string(e->s, hp_holder_of(e, i->b).number, i->at_most),
                       spelt ? hp_spell_string(e->s, i->characters) : NULL);
}

hp_action *hp_or_failure(const hp_draft *e, hp_action *make) {
    hp_operand number = e->s->base.number;
    hp_number failed = hp_exact(HP_INT64, 0);
    failed.kind = HP_MARKED;
    return hp_choice(e->v, make,
                     HP_SEQUENCE(e->v, hp_do_move(e->v, number, hp_literal(failed)),
                                 hp_do_note(e->v, HP_NOTE_ALLOCATION_FAILED, number)));
}

static void translate_allocation(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    hp_action *make = hp_new_object(s, i->storage, i->contents);
    if (i->b.kind != HP_NO_VALUE)
        make = HP_SEQUENCE(e->v, make, hp_do_move(e->v, s->address, hp_int64(0)), end_string(e));
    if (i->open)
        make =
            HP_SEQUENCE(e->v, make, e->t->options.search ? hp_open_string(s, s->base.target) : NULL,
                        hp_by_mode(e->v, NULL, hp_include(s, s->given, "base(a)")));
    if (i->may_fail || (i->storage == HP_ON_HEAP && !e->t->options.malloc_never_fails))
        make = hp_or_failure(e, make);
    hp_put(e, s->value, hp_holder_of(e, i->a));
    hp_add_step(e, make);
    hp_set_target(e, s->base);
}

/* A global that is still 0 differs from one that was set to 0, which would double the structures
 * for each counter and each pointer. */
static void zero_by_store(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    if (!s->size.broad || i->target.kind != HP_GLOBAL_ADDRESS || i->contents != HP_ZERO_BYTES ||
        !(i->to_pointer || (i->type.bits && i->target.global->varies)))
        return;
    int64_t size = i->target.global->size;
    hp_add_step(e, hp_do_move(e->v, s->address, hp_int64(0)));
    hp_add_step(e, hp_do_move(e->v, s->value.number,
                              i->to_pointer ? hp_int64(0) : hp_literal(hp_range(i->type, 0, 0))));
    hp_add_step(e, i->to_pointer ? hp_store_pointer(s, size, HP_USUAL_LINK)
                                 : hp_store_number(s, size));
}

static void translate_scope_end(hp_draft *e) {
    for (unsigned k = 0; k < e->i->values.count; k++) {
        unsigned slot = e->i->values.items[k].slot;
        hp_holder holder = hp_slot_holder(e, slot);
        if (e->i->function->slots.items[slot].object_size >= 0) {
            hp_add_step(e, hp_do_assign(e->v, e->s->base.target, hp_targets_of(e, holder)));
            hp_add_step(e, hp_end_object(e->s));
        }
        hp_add_step(e, hp_clear(e, holder, &e->drops));
    }
}

/* Those that start at an address. */
static bool translate_aimed(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    hp_aim(e);
    /* A buffer becomes an array when it is first used for a pointer, as by `a[0]` or `*a`. */
    if (s->size.segments && !s->size.structs &&
        (i->opcode == HP_IR_LOAD ? i->target.pointer : i->opcode == HP_IR_STORE && i->b.pointer) &&
        !i->member->name)
        hp_add_step(e, hp_if_base(s, "buffer(a)",
                                  hp_if_kind(e->v, hp_cell(s->type_column, s->base.target),
                                             HP_BLANK, hp_make_array(s, 0, 0), NULL),
                                  NULL));
    e->drops = i->opcode == HP_IR_STORE || i->opcode == HP_IR_FILL;
    if (i->opcode == HP_IR_LOAD) {
        translate_load(e);
        hp_trust_given(e);
        hp_add_step(e, i->mapped ? hp_remember_nul(s, hp_holder_of(e, i->target).number, i->type)
                                 : NULL);
    } else if (i->opcode == HP_IR_STORE) {
        translate_store(e);
        mark_type(e);
    } else if (i->opcode == HP_IR_FILL && i->b.kind == HP_NO_VALUE) {
        hp_add_step(e, hp_fill_bytes(s, i->size, i->contents));
    } else if (i->opcode == HP_IR_FILL) {
        with_extent(e, i->b, hp_fill_bytes(s, HP_VARYING, i->contents));
    } else if (i->opcode == HP_IR_READ && i->b.kind == HP_NO_VALUE) {
        hp_add_step(e, hp_check_object(s));
    } else if (i->opcode == HP_IR_READ) {
        with_extent(e, i->b, hp_check_access(s, HP_VARYING, false));
    } else if (i->opcode == HP_IR_STRING) {
        translate_string(e);
    } else {
        hp_add_step(e, end_string(e));
    }
    return true;
}

bool hp_translate_access(hp_draft *e) {
    switch (e->i->opcode) {
    case HP_IR_LOAD:
    case HP_IR_STORE:
    case HP_IR_FILL:
    case HP_IR_READ:
    case HP_IR_STRING:
    case HP_IR_TERMINATE:
        return translate_aimed(e);
    case HP_IR_MOVE:
        translate_move(e);
        return e->drops = true;
    case HP_IR_ALLOCATE:
        translate_allocation(e);
        zero_by_store(e);
        hp_trust_given(e);
        return true;
    case HP_IR_FREE:
        hp_put(e, e->s->base, hp_holder_of(e, e->i->a));
        hp_add_step(e, hp_free_block(e->s));
        return e->drops = true;
    case HP_IR_END_SCOPE:
        translate_scope_end(e);
        return true;
    default:
        return false;
    }
}
