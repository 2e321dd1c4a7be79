#include "frontend/shape/strings.h"

#include <string.h>

#include "frontend/shape/checks.h"
#include "frontend/shape/outside.h"
#include "frontend/shape/rooms.h"

/* No object is larger, and a length has room for sums without wrapping. */
static const hp_number_type POSITION = {62, false};

/* The lengths that a search tries for a given string. */
enum { LONGEST_GIVEN = 255 };

enum { WIDEST_FIELD = 8 };

static hp_operand text_of(const hp_shapes *s, const hp_predicate *object) {
    return hp_cell(s->text_column, object);
}

static hp_operand nul_of(const hp_shapes *s, const hp_predicate *object) {
    return hp_cell(s->nul_column, object);
}

static hp_action *forget(hp_shapes *s, hp_operand position) {
    return hp_do_move(s->vocab, position, hp_literal(hp_any(HP_INT64)));
}

static hp_action *convert(hp_shapes *s, hp_operand target, hp_operator op, hp_operand from) {
    return hp_do_compute(s->vocab, target, op, POSITION, from, (hp_operand){0});
}

static hp_action *forget_seen(hp_shapes *s, const hp_predicate *object) {
    return s->rooms ? forget(s, hp_seen_nul(s, object)) : NULL;
}

hp_action *hp_forget_string(hp_shapes *s, const hp_predicate *object) {
    if (!s->size.strings)
        return NULL;
    return HP_SEQUENCE(s->vocab, forget(s, text_of(s, object)), forget(s, nul_of(s, object)),
                       forget_seen(s, object));
}

static hp_action *if_known(hp_shapes *s, hp_operand position, hp_action *then,
                           hp_action *otherwise) {
    return s->size.strings ? hp_if_width(s->vocab, position, POSITION.bits, then, otherwise)
                           : otherwise;
}

/* A character that has a value was read before, which has closed the string. */
static hp_action *close_characters(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_actions steps = {0};
    for (unsigned i = 0; i < s->size.cell_count; i++) {
        const hp_memory_cell *cell = &s->size.cells[i];
        if (cell->size != 1)
            continue;
        hp_operand character = hp_cell(cell->column, s->base.target);
        hp_action *close = hp_if_kind(v, character, HP_BLANK,
                                      hp_do_move(v, character, hp_literal(hp_any(HP_INT64))),
                                      hp_forget_string(s, s->base.target));
        HP_PUSH(v->arena, steps,
                hp_if_sure(v, s->address, HP_GT, hp_int64(cell->offset), HP_INT64, NULL, close));
    }
    return hp_sequence(v, steps.items, steps.count);
}

hp_action *hp_open_string(hp_shapes *s, const hp_predicate *object) {
    if (!s->size.strings)
        return NULL;
    hp_vocab *v = s->vocab;
    if (s->size.related)
        return hp_do_move(v, text_of(s, object),
                          hp_literal(hp_range(POSITION, 0, HP_LARGEST_OBJECT)));
    hp_operand blank = hp_literal((hp_number){0});
    hp_actions steps = {0};
    HP_PUSH(v->arena, steps, hp_do_move(v, text_of(s, object), blank));
    for (unsigned i = 0; i < s->size.cell_count; i++)
        if (s->size.cells[i].size == 1)
            HP_PUSH(v->arena, steps,
                    hp_do_move(v, hp_cell(s->size.cells[i].column, object), blank));
    return hp_by_mode(v, NULL, hp_sequence(v, steps.items, steps.count));
}

hp_action *hp_close_string(hp_shapes *s, hp_action *then) {
    if (!s->size.strings)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand text = text_of(s, s->base.target);
    hp_action *close = HP_SEQUENCE(v, hp_forget_string(s, s->base.target), then);
    close = HP_SEQUENCE(v, close_characters(s), hp_if_kind(v, text, HP_BLANK, close, NULL));
    return hp_if_base(s, "!dead(a) & !lent(a)", hp_if_kind(v, text, HP_BLANK, close, NULL), NULL);
}

/* The first NUL may move forward, but there stays one where it was. */
static hp_action *keep_end(hp_shapes *s) {
    hp_operand text = text_of(s, s->base.target);
    hp_operand nul = nul_of(s, s->base.target);
    return s->size.related
               ? if_known(s, nul, NULL, if_known(s, text, hp_do_move(s->vocab, nul, text), NULL))
               : NULL;
}

hp_action *hp_disturb_string(hp_shapes *s) {
    hp_action *known = hp_shared(s, "disturb_string");
    if (known || !s->size.strings)
        return known;
    hp_vocab *v = s->vocab;
    hp_operand text = text_of(s, s->base.target);
    hp_operand nul = nul_of(s, s->base.target);
    /* Unfolding it anew would give it its end back. */
    hp_action *unended =
        HP_SEQUENCE(v, forget(s, nul),
                    s->size.related ? hp_include(s, s->changed, "base(a) & given(a)") : NULL);
    hp_action *hit = hp_if_sure(v, s->address, HP_GT, nul, HP_INT64, NULL,
                                hp_if_sure(v, s->end, HP_LE, nul, HP_INT64, NULL, unended));
    hp_action *lost = if_known(s, nul, convert(s, text, HP_UP_TO, nul), forget(s, text));
    hp_action *within =
        hp_if_sure(v, s->end, HP_LE, text, HP_INT64, convert(s, text, HP_UP_TO, text), lost);
    within = hp_if_sure(v, s->address, HP_GT, text, HP_INT64, NULL, within);
    return hp_share(s, "disturb_string",
                    HP_SEQUENCE(v, keep_end(s), forget_seen(s, s->base.target),
                                if_known(s, nul, hit, NULL),
                                if_known(s, text, within, hp_by_mode(v, NULL, forget(s, text)))));
}

hp_action *hp_end_string(hp_shapes *s, hp_operand length, bool at_most) {
    if (!s->size.strings)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand text = text_of(s, s->base.target);
    /* The sum is a range, where a constant would make a name. */
    hp_action *sum = hp_do_compute(v, s->spare, HP_ADD, HP_INT64, s->address, length);
    hp_action *somewhere = HP_SEQUENCE(v, sum, convert(s, text, HP_UP_TO, s->spare));
    hp_action *exactly = HP_SEQUENCE(v, sum, convert(s, text, HP_CONVERT, s->spare));
    hp_action *later = if_known(
        s, text, hp_if_sure(v, s->address, HP_GT, text, HP_INT64, NULL, somewhere), somewhere);
    hp_operand nul = nul_of(s, s->base.target);
    hp_action *last = HP_SEQUENCE(v, convert(s, s->spare, at_most ? HP_UP_TO : HP_CONVERT, length),
                                  hp_do_compute(v, nul, HP_ADD, POSITION, s->address, s->spare));
    if (s->size.related) /* one that is further on bounds more walks */
        last = if_known(
            s, nul, HP_SEQUENCE(v, sum, hp_if_sure(v, s->spare, HP_LE, nul, HP_INT64, NULL, last)),
            last);
    return HP_SEQUENCE(v,
                       hp_if_sure(v, s->address, HP_EQ, hp_int64(0), HP_INT64,
                                  at_most ? somewhere : exactly, later),
                       last);
}

hp_action *hp_clear_string(hp_shapes *s, hp_operand end) {
    if (!s->size.strings)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_action *last =
        hp_do_compute(v, nul_of(s, s->base.target), HP_SUBTRACT, POSITION, end, hp_int64(1));
    return HP_SEQUENCE(v, hp_end_string(s, hp_int64(0), false), last);
}

hp_action *hp_spell_string(hp_shapes *s, const char *characters) {
    hp_vocab *v = s->vocab;
    hp_actions steps = {0};
    for (unsigned i = 0; i < s->size.cell_count; i++) {
        const hp_memory_cell *cell = &s->size.cells[i];
        if (cell->size == 1 && (size_t)cell->offset <= strlen(characters))
            HP_PUSH(v->arena, steps,
                    hp_do_move(v, hp_cell(cell->column, s->base.target),
                               hp_int64((unsigned char)characters[cell->offset])));
    }
    return hp_if_sure(v, s->address, HP_EQ, hp_int64(0), HP_INT64,
                      hp_sequence(v, steps.items, steps.count), NULL);
}

/* Up to the first NUL, the place of a character says whether it is 0. */
hp_action *hp_remember_nul(hp_shapes *s, hp_operand character, hp_number_type type) {
    if (!s->rooms || !s->size.strings)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand text = text_of(s, s->base.target);
    hp_action *note = hp_if_compare(
        v, character, HP_EQ, hp_int64(0), type,
        hp_do_compute(v, hp_seen_nul(s, s->base.target), HP_ADD, POSITION, s->address, hp_int64(0)),
        forget_seen(s, s->base.target));
    return if_known(s, text, hp_if_sure(v, s->address, HP_GT, text, HP_INT64, note, NULL), NULL);
}

hp_action *hp_read_character(hp_shapes *s, hp_operand character, hp_number_type type) {
    if (!s->size.related || !s->size.strings)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand text = text_of(s, s->base.target);
    hp_operand nul = nul_of(s, s->base.target);
    hp_action *zero = hp_if_compare(v, character, HP_EQ, hp_int64(0), type, NULL, hp_stop(v));
    hp_action *other = hp_if_compare(v, character, HP_NE, hp_int64(0), type, NULL, hp_stop(v));
    hp_action *from_end = hp_if_compare(v, s->address, HP_EQ, text, HP_INT64, zero, NULL);
    hp_action *again = NULL;
    if (s->rooms) {
        hp_operand seen = hp_seen_nul(s, s->base.target);
        again =
            if_known(s, seen, hp_if_sure(v, s->address, HP_EQ, seen, HP_INT64, zero, NULL), NULL);
    }
    hp_action *within = hp_if_sure(v, s->address, HP_GE, hp_int64(0), HP_INT64, other, NULL);
    return HP_SEQUENCE(
        v, keep_end(s), hp_study(s),
        if_known(s, text, hp_if_compare(v, s->address, HP_LT, text, HP_INT64, within, from_end),
                 NULL),
        if_known(s, nul, hp_if_compare(v, s->address, HP_EQ, nul, HP_INT64, zero, NULL), NULL),
        again);
}

/* Whether `address` is not negative, and `last` is not past some NUL. */
static hp_action *if_before_nul(hp_shapes *s, hp_operand last, hp_action *then,
                                hp_action *otherwise) {
    hp_vocab *v = s->vocab;
    hp_operand ends[] = {nul_of(s, s->base.target), text_of(s, s->base.target)};
    hp_action *test = otherwise;
    for (unsigned i = 0; i < HP_COUNT(ends); i++)
        test =
            if_known(s, ends[i], hp_if_sure(v, last, HP_LE, ends[i], HP_INT64, then, test), test);
    return hp_if_sure(v, s->address, HP_GE, hp_int64(0), HP_INT64, test, otherwise);
}

static hp_action *assume_in_string(hp_shapes *s) {
    return HP_SEQUENCE(s->vocab, hp_assume(s, HP_ASSUMES_IN_STRING, (hp_operand){0}), hp_study(s));
}

/* A walk of a few steps may as well be over a field of that width. */
static hp_action *assume_string_or_field(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_action *narrowest = NULL;
    for (int64_t width = WIDEST_FIELD; width > 0; width--) {
        hp_action *assume = hp_assume(s, HP_ASSUMES_COUNT, hp_int64(-(HP_FIRST_LENGTH + width)));
        narrowest = narrowest
                        ? hp_if_sure(v, s->end, HP_LE, hp_int64(width), HP_INT64, assume, narrowest)
                        : assume;
    }
    return hp_if_sure(v, s->end, HP_LE, hp_int64(WIDEST_FIELD), HP_INT64,
                      HP_SEQUENCE(v, narrowest, hp_study(s)), assume_in_string(s));
}

hp_action *hp_if_in_string(hp_shapes *s, hp_action *otherwise) {
    if (!s->size.related || !s->size.strings)
        return otherwise;
    hp_vocab *v = s->vocab;
    return HP_SEQUENCE(v, hp_do_compute(v, s->spare, HP_SUBTRACT, HP_INT64, s->end, hp_int64(1)),
                       if_before_nul(s, s->spare, assume_string_or_field(s), otherwise));
}

/* For a string whose end is not in sight. */
static hp_action *trust_string(hp_shapes *s, bool limited) {
    hp_vocab *v = s->vocab;
    hp_operand size = hp_cell(s->size_column, s->base.target);
    hp_action *doubt = hp_do_alarm(v, HP_OUT_OF_BOUNDS, s->address);
    hp_action *given =
        hp_if_single(v, s->address, hp_assume(s, HP_ASSUMES_STRING, (hp_operand){0}), doubt);
    hp_action *check = hp_if_base(s, "given(a)", given, doubt);
    if (limited && s->rooms)
        check = hp_if_kind(v, size, HP_BLANK, hp_if_in_room(s, check), check);
    if (limited)
        check = HP_SEQUENCE(
            v, hp_do_compute(v, s->end, HP_ADD, HP_SIZE, s->address, s->extent),
            hp_if_sure(v, s->address, HP_GE, hp_int64(0), HP_INT64,
                       hp_if_sure(v, s->extent, HP_LE, size, HP_SIZE,
                                  hp_if_sure(v, s->end, HP_LE, size, HP_SIZE, NULL, check), check),
                       check));
    return HP_SEQUENCE(v, s->size.unbounded ? NULL : hp_by_mode(v, check, NULL),
                       hp_do_move(v, s->value.number, hp_literal(hp_any(POSITION))));
}

static hp_action *limit_length(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_operand length = s->value.number;
    hp_action *either =
        hp_if_sure(v, s->extent, HP_LE, hp_literal(hp_exact(POSITION, -1)), HP_SIZE,
                   convert(s, length, HP_UP_TO, s->extent), convert(s, length, HP_UP_TO, length));
    if (s->size.related)
        return hp_if_compare(v, length, HP_LE, s->extent, HP_SIZE, NULL,
                             hp_do_move(v, length, s->extent));
    return hp_if_sure(
        v, length, HP_LE, s->extent, HP_SIZE, NULL,
        hp_if_sure(v, length, HP_GE, s->extent, HP_SIZE, hp_do_move(v, length, s->extent), either));
}

hp_action *hp_measure_string(hp_shapes *s, bool limited, bool wanted) {
    const char *name = hp_format(s->vocab->arena, "%s%s", wanted ? "measure" : "check_string",
                                 limited ? "_part" : "");
    hp_action *known = hp_shared(s, name);
    if (known)
        return known;
    hp_vocab *v = s->vocab;
    hp_operand text = text_of(s, s->base.target);
    hp_action *unknown = trust_string(s, limited);
    hp_action *choose =
        hp_if_sure(v, s->address, HP_EQ, hp_int64(0), HP_INT64,
                   hp_do_input(v, text, hp_range(POSITION, 0, LONGEST_GIVEN)), NULL);
    hp_operand nul = nul_of(s, s->base.target);
    hp_action *up_to_nul =
        HP_SEQUENCE(v, hp_do_compute(v, s->value.number, HP_SUBTRACT, HP_INT64, nul, s->address),
                    convert(s, s->value.number, HP_UP_TO, s->value.number));
    hp_action *further = if_known(
        s, nul, hp_if_sure(v, s->address, HP_LE, nul, HP_SIZE, up_to_nul, unknown), unknown);
    hp_action *rest = hp_if_sure(
        v, s->address, HP_LE, text, HP_SIZE,
        hp_do_compute(v, s->value.number, HP_SUBTRACT, HP_INT64, text, s->address), further);
    hp_action *length = hp_if_sure(v, s->address, HP_EQ, hp_int64(0), HP_INT64,
                                   hp_do_move(v, s->value.number, text), rest);
    hp_action *measure = if_known(s, text, length, further);
    hp_action *in_search =
        hp_if_base(s, "lent(a) & !literal(a)", unknown,
                   HP_SEQUENCE(v, wanted ? hp_close_string(s, choose) : NULL, measure));
    /* A given object may be changed under another name. */
    hp_action *trusted =
        s->size.related
            ? if_before_nul(s, s->address, HP_SEQUENCE(v, assume_in_string(s), measure), unknown)
            : unknown;
    hp_action *in_proof = s->size.outside ? hp_if_base(s, "given(a)", trusted, measure) : measure;
    return hp_share(s, name,
                    HP_SEQUENCE(v, hp_check_object(s), hp_by_mode(v, in_proof, in_search),
                                limited ? limit_length(s) : NULL));
}

static hp_action *copy_position(hp_shapes *s, hp_operand to, hp_operand from) {
    hp_vocab *v = s->vocab;
    return if_known(
        s, from, hp_if_sure(v, from, HP_LT, s->end, HP_SIZE, hp_do_move(v, to, from), NULL), NULL);
}

hp_action *hp_copy_string(hp_shapes *s) {
    return HP_SEQUENCE(s->vocab,
                       copy_position(s, text_of(s, s->base.target), text_of(s, s->source.target)),
                       copy_position(s, nul_of(s, s->base.target), nul_of(s, s->source.target)));
}
