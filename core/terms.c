#include "core/terms.h"

#include <limits.h>

#include "core/arithmetic.h"
#include "core/facts.h"

enum { WIDEST_SHIFT = 30 };

/* NULL if the operand is a literal, or may be the number of several individuals. */
static hp_number *place_of(hp_structure *s, const hp_operand *operand) {
    if (operand->kind != HP_CELL)
        return operand->kind == HP_REGISTER ? &hp_registers(s)[operand->index] : NULL;
    const hp_bits *at = hp_row(s, operand->at, 0);
    unsigned node = hp_next_in(s, at, 0);
    if (node == HP_NO_NODE || hp_is_summary(s, node) || hp_next_in(s, at, node + 1) != HP_NO_NODE)
        return NULL;
    return &hp_columns(s, node)[operand->index];
}

static hp_number read_related(hp_structure *s, const hp_operand *operand) {
    hp_number *place = place_of(s, operand);
    if (place)
        hp_give_term(s, place);
    return hp_read_operand(s, operand);
}

hp_number hp_read_term(hp_structure *s, const hp_operand *operand, hp_number_type type,
                       bool relate) {
    hp_number n = relate ? read_related(s, operand) : hp_read_operand(s, operand);
    return hp_convert(hp_fits(n, type) ? n : hp_tightened(s, n), type);
}

static bool difference_of(const hp_structure *s, hp_number a, hp_number b, hp_form *difference) {
    hp_form other;
    return (a.term || b.term) && hp_form_of(s, a, difference) && hp_form_of(s, b, &other) &&
           hp_form_mix(difference, 1, -1, &other);
}

/* The part of `span` that stands in `relation` to 0, or more. */
static hp_span part_of(hp_span span, hp_relation relation) {
    hp_wide gap = !(relation & HP_EQ);
    if ((!(relation & HP_LT) || span.low >= 0) && span.low < gap)
        span.low = gap;
    if ((!(relation & HP_GT) || span.high <= 0) && span.high > -gap)
        span.high = -gap;
    return span;
}

bool hp_terms_allow(const hp_structure *s, hp_number a, hp_relation relation, hp_number b) {
    hp_form difference;
    if (!difference_of(s, a, b, &difference)) {
        a = hp_tightened(s, a);
        b = hp_tightened(s, b);
        return hp_narrow(relation, &a, &b);
    }
    int32_t step = hp_form_step(&difference);
    if (step && difference.constant % step)
        relation &= HP_NE;
    hp_span span = hp_span_of_form(s, &difference);
    return (relation & HP_LT && span.low < 0) || (relation & HP_GT && span.high > 0) ||
           (relation & HP_EQ && span.low <= 0 && span.high >= 0);
}

void hp_assume_terms(hp_structure *s, hp_number a, hp_relation relation, hp_number b) {
    hp_form difference;
    if (!difference_of(s, a, b, &difference))
        return;
    hp_span before = hp_span_of_form(s, &difference);
    hp_span after = part_of(before, relation);
    /* An equation is stated from both sides, so that it is recognised. */
    if (after.high - after.low >= hp_form_step(&difference)) {
        after.low = after.low > before.low ? after.low : -HP_HUGE;
        after.high = after.high < before.high ? after.high : HP_HUGE;
    }
    hp_assume_within(s, &difference, after);
}

static bool gap_of(const hp_action *action, hp_structure *s, hp_form *gap) {
    hp_form b;
    return hp_read_operand(s, &action->a).kind != HP_BLANK &&
           hp_form_of(s, read_related(s, &action->b), &b) &&
           hp_form_of(s, read_related(s, &action->a), gap) &&
           hp_form_mix(gap, 1, -(hp_wide)action->code, &b);
}

void hp_measure_gap(const hp_action *action, hp_structure *s) {
    hp_form gap;
    hp_number range = hp_any(HP_INT64);
    if (gap_of(action, s, &gap) && !hp_confine(&range, hp_span_of_form(s, &gap)))
        range = hp_any(HP_INT64);
    hp_write_operand(s, &action->target, range);
}

bool hp_restore_gap(const hp_action *action, hp_structure *s) {
    hp_number range = hp_read_operand(s, &action->target);
    hp_span span = {range.low == INT64_MIN ? -HP_HUGE : range.low,
                    range.high == INT64_MAX ? HP_HUGE : range.high};
    hp_form gap;
    if (range.kind == HP_BLANK || (span.low == -HP_HUGE && span.high == HP_HUGE) ||
        !gap_of(action, s, &gap))
        return true;
    hp_assume_within(s, &gap, span);
    return hp_is_feasible(s);
}

typedef struct {
    const hp_action *action;
    hp_number result; /* by the ranges alone */
    hp_structure **out;
} computation;

static void finish(const computation *c, hp_structure *s, const hp_form *f, hp_span span) {
    hp_number result = c->result;
    if (f && hp_confine(&result, span))
        result = hp_with_term(s, result, f);
    hp_write_operand(s, &c->action->target, f ? result : c->result);
    hp_push(c->out, s);
}

static hp_span shifted(hp_span span, hp_wide by) {
    return (hp_span){span.low + by, span.high + by};
}

/* The result is `f`, which lies in `span`, wrapped into the type. If only some values wrap,
 * `splits` takes them apart from the others: `n--` is one less than `n` wherever the loop goes on.
 */
static void wrap(const computation *c, hp_structure *s, hp_form f, hp_span span, bool splits) {
    hp_span all = hp_span_of(hp_any(c->action->type));
    hp_wide period = all.high - all.low + 1;
    if (span.low < all.low || span.high > all.high) {
        hp_span tight = hp_span_of_form(s, &f);
        span = (hp_span){tight.low > span.low ? tight.low : span.low,
                         tight.high < span.high ? tight.high : span.high};
    }
    hp_wide first = hp_floor_quotient(span.low - all.low, period);
    hp_wide last = hp_floor_quotient(span.high - all.low, period);
    if ((first != last && (first < -2 || last > 2)) || last < first || last > first + splits) {
        finish(c, s, NULL, span);
        return;
    }
    for (hp_wide turn = first; turn <= last; turn++) {
        hp_structure *t = turn < last ? hp_structure_copy(s) : s;
        hp_form g = f;
        g.constant -= turn * period;
        if (first < last)
            hp_assume_within(t, &g, all);
        finish(c, t, &g, shifted(span, -turn * period));
    }
}

static void combine(const computation *c, hp_structure *s, hp_number a, hp_wide factor, hp_number b,
                    bool splits) {
    hp_form f;
    hp_form g;
    if (!hp_form_of(s, a, &f) || !hp_form_of(s, b, &g) || !hp_form_mix(&f, 1, factor, &g)) {
        finish(c, s, NULL, (hp_span){0});
        return;
    }
    hp_span x = hp_span_of(a);
    hp_span y = hp_span_of(b);
    wrap(c, s, f,
         (hp_span){x.low + (factor * (factor < 0 ? y.high : y.low)),
                   x.high + (factor * (factor < 0 ? y.low : y.high))},
         splits);
}

/* Whether some bound has both that unknown and one of `f`. */
static bool is_tied(const hp_structure *s, unsigned unknown, const hp_form *f) {
    for (const hp_bounds *each = s->facts.bounds; each; each = each->rest)
        for (unsigned i = 0; each->form->of[unknown] && i < s->facts.unknowns; i++)
            if (each->form->of[i] && f->of[i])
                return true;
    return false;
}

/* Finds the quotient among the unknowns if the same division was made before. */
static bool find_quotient(hp_structure *s, const hp_form *f, hp_wide divisor, hp_form *quotient) {
    hp_form rest = *f;
    if (hp_form_step(f) % divisor == 0) {
        *quotient = *f;
        hp_form_divide(quotient, (int32_t)divisor);
        return true;
    }
    for (unsigned i = 0; i < 2U * s->facts.unknowns; i++) {
        *quotient = hp_unknown_form(i / 2);
        quotient->of[i / 2] = i % 2 ? -1 : 1;
        rest = *f;
        if (f->of[i / 2] || !is_tied(s, i / 2, f) || !hp_form_mix(&rest, 1, -divisor, quotient))
            continue;
        hp_span span = hp_span_of_form(s, &rest);
        quotient->constant = hp_floor_quotient(span.low, divisor);
        if (span.low > -HP_HUGE && quotient->constant == hp_floor_quotient(span.high, divisor))
            return true;
    }
    rest = *f;
    if (!hp_new_unknown(s, quotient) || !hp_form_mix(&rest, 1, -divisor, quotient))
        return false;
    hp_assume_within(s, &rest, (hp_span){0, divisor - 1});
    hp_assume_within(s, quotient, hp_span_of_form(s, quotient)); /* which is rounded */
    return true;
}

/* The result is `whole * a + parts * q`, for the quotient q of `a` by `divisor`, rounded down. */
static void divide(const computation *c, hp_structure *s, hp_number a, hp_wide divisor, int whole,
                   hp_wide parts) {
    hp_form f;
    hp_form quotient;
    bool known = divisor <= 1 << WIDEST_SHIFT && hp_form_of(s, a, &f) &&
                 find_quotient(s, &f, divisor, &quotient) &&
                 hp_form_mix(&f, whole, parts, &quotient);
    finish(c, s, known ? &f : NULL, known ? hp_span_of_form(s, &f) : (hp_span){0});
}

/* The result is not negative, at most `a` and at most `b - gap`, where those are not negative. */
static void bound_by(const computation *c, hp_structure *s, hp_number a, hp_number b, hp_wide gap) {
    hp_number result = c->result;
    hp_form own;
    hp_form limit;
    hp_give_term(s, &result);
    if (result.term && hp_form_of(s, result, &own)) {
        if (hp_span_of(a).low >= 0 && hp_form_of(s, a, &limit))
            hp_assume_below(s, &own, 0, &limit);
        if (hp_span_of(b).low >= gap && hp_form_of(s, b, &limit))
            hp_assume_below(s, &own, gap, &limit);
    }
    hp_write_operand(s, &c->action->target, result);
    hp_push(c->out, s);
}

/* An index that goes round, `(i + 1) % n`, is either the next or 0. */
static void take_remainder(const computation *c, hp_structure *s, hp_number a, hp_number b) {
    if (a.term && hp_span_of(a).low >= 0 && !hp_terms_allow(s, a, HP_GT, b)) {
        if (hp_terms_allow(s, a, HP_EQ, b)) {
            hp_structure *round = hp_structure_copy(s);
            hp_assume_terms(round, a, HP_EQ, b);
            finish(c, round, &(hp_form){0}, (hp_span){0, 0});
        }
        if (!hp_terms_allow(s, a, HP_LT, b)) {
            hp_structure_release(s);
            return;
        }
        hp_assume_terms(s, a, HP_LT, b);
        combine(c, s, a, 0, a, false);
    } else if (hp_span_of(a).low >= 0 && hp_is_single(b) && a.term &&
               (b.kind == HP_EXACT || !s->algebra->thrift)) { /* it is no size that may yet grow */
        divide(c, s, a, hp_span_of(b).low, 1, -hp_span_of(b).low);
    } else {
        bound_by(c, s, a, b, 1);
    }
}

/* The bits of `f` that are in `bits`, if those lie side by side: a difference of two roundings. */
static bool field_of(hp_structure *s, const hp_form *f, uint64_t bits, hp_form *field) {
    uint64_t lowest = bits & -bits;
    uint64_t past = bits + lowest;
    hp_form above;
    return bits && bits < 1 << WIDEST_SHIFT && !(past & bits) &&
           find_quotient(s, f, lowest, field) && find_quotient(s, f, past, &above) &&
           hp_form_mix(field, lowest, -(hp_wide)past, &above);
}

static void mask(const computation *c, hp_structure *s, hp_number a, hp_number b) {
    int64_t bits = hp_convert(b, (hp_number_type){b.type.bits, true}).low;
    hp_form whole;
    hp_form part;
    if (a.term && hp_is_single(b) && hp_form_of(s, a, &whole) &&
        field_of(s, &whole, (uint64_t)(bits < 0 ? ~bits : bits), &part) &&
        (bits >= 0 || hp_form_mix(&part, -1, 1, &whole)))
        finish(c, s, &part, hp_span_of_form(s, &part));
    else
        bound_by(c, s, a, b, 0);
}

static bool divides(const hp_structure *s, hp_wide divisor, hp_number n) {
    hp_form f;
    return hp_form_of(s, n, &f) && hp_form_step(&f) % divisor == 0 && f.constant % divisor == 0;
}

static void compute_nonlinear(computation *c, hp_structure *s, hp_number a, hp_number b) {
    hp_operator op = (hp_operator)c->action->code;
    hp_number_type type = c->action->type;
    a = hp_convert(hp_tightened(s, a), type);
    b = hp_convert(hp_tightened(s, b), type);
    c->result = hp_compute(op, type, a, b);
    hp_span y = hp_span_of(b);
    bool natural = hp_span_of(a).low >= 0;
    bool constant = hp_is_single(b) && a.term;
    if (op == HP_SHIFT_RIGHT && constant && y.low >= 0 && y.low <= WIDEST_SHIFT &&
        y.low < type.bits)
        divide(c, s, a, (hp_wide)1 << y.low, 0, 1);
    else if (op == HP_DIVIDE && constant && y.low > 0 && (natural || divides(s, y.low, a)))
        divide(c, s, a, y.low, 0, 1);
    else if (op == HP_REMAINDER && y.low > 0)
        take_remainder(c, s, a, b);
    else if (op == HP_BIT_AND)
        mask(c, s, hp_is_single(a) ? b : a, hp_is_single(a) ? a : b);
    else if (op == HP_UP_TO || (op == HP_DIVIDE && y.low > 0))
        bound_by(c, s, a, hp_any(HP_INT64), 0);
    else
        finish(c, s, NULL, y);
}

void hp_compute_terms(const hp_action *action, hp_structure *s, hp_structure **out) {
    hp_operator op = (hp_operator)action->code;
    hp_number_type type = action->type;
    bool related = hp_read_operand(s, &action->a).term != 0;
    hp_number a = read_related(s, &action->a);
    hp_number b = read_related(s, &action->b);
    hp_number zero = hp_exact(type, 0);
    computation c = {action, hp_compute(op, type, a, b), out};
    bool shifts = op == HP_SHIFT_LEFT && hp_is_single(b) && b.low >= 0 && b.low <= WIDEST_SHIFT &&
                  b.low < type.bits;
    if (op == HP_MOVE || op == HP_TAG || c.result.kind == HP_BLANK || (!a.term && !b.term) ||
        (op == HP_CONVERT && c.result.term))
        finish(&c, s, NULL, (hp_span){0});
    else if (op == HP_CONVERT)
        combine(&c, s, a, 0, a, related || (a.type.bits > CHAR_BIT && a.type.bits < type.bits));
    else if (op == HP_ADD || op == HP_DISPLACE || op == HP_SUBTRACT)
        combine(&c, s, a, op == HP_SUBTRACT ? -1 : 1, b, !type.is_signed);
    else if (op == HP_MULTIPLY && (hp_is_single(a) || hp_is_single(b)))
        combine(&c, s, zero, hp_span_of(hp_is_single(b) ? b : a).low, hp_is_single(b) ? a : b,
                false);
    else if (shifts)
        combine(&c, s, zero, (hp_wide)1 << b.low, a, false);
    else
        compute_nonlinear(&c, s, a, b);
}
