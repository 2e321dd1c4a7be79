#include "core/arithmetic.h"

#include "core/terms.h"

/* Room left between a fixed symbol and the end of its range, for inputs that must come between. */
enum { ELBOW_ROOM = 16 };

/* An end of a symbol's range that is farther from 0 is seldom a bound that the program chose. */
enum { FARTHEST_END = 1 << 14 };

hp_number hp_read_cell(const hp_structure *s, const hp_operand *operand) {
    hp_number result = {0};
    bool first = true;
    HP_EACH_IN(node, s, hp_row(s, operand->at, 0)) {
        if (first)
            result = hp_columns(s, node)[operand->index];
        else
            hp_number_join(&result, hp_columns(s, node)[operand->index], false);
        first = false;
    }
    return result;
}

void hp_write_cell(hp_structure *s, const hp_operand *operand, hp_number n) {
    const hp_bits *at = hp_row(s, operand->at, 0);
    HP_EACH_IN(node, s, at) {
        if (hp_row_get(at, node) == HP_TRUE)
            hp_columns(s, node)[operand->index] = n;
        else
            hp_number_join(&hp_columns(s, node)[operand->index], n, false);
    }
}

static void narrow_copies(hp_number *numbers, unsigned count, hp_number symbol) {
    for (unsigned i = 0; i < count; i++)
        if (numbers[i].kind == HP_SYMBOL && numbers[i].origin == symbol.origin)
            numbers[i] = hp_convert(symbol, numbers[i].type);
}

void hp_narrow_symbol(hp_structure *s, hp_number symbol) {
    narrow_copies(hp_registers(s), s->vocab->registers.count, symbol);
    HP_EACH_NODE(node, s) {
        narrow_copies(hp_columns(s, node), s->vocab->columns.count, symbol);
    }
}

static bool is_open(hp_number n) {
    return n.kind == HP_SYMBOL && n.low != n.high;
}

static void commit(hp_machine *m, hp_structure *s, hp_number symbol) {
    hp_record(m, s, HP_NARROWED, symbol);
    hp_narrow_symbol(s, symbol);
}

static hp_number fixed_at(hp_number symbol, int64_t value) {
    symbol.low = symbol.high = value;
    symbol.nonzero = false;
    return symbol;
}

int64_t hp_nearest_zero(hp_number n) {
    if (hp_contains(n, 0))
        return 0;
    if (n.nonzero)
        return 1;
    return n.type.is_signed && n.high < 0 ? n.high : n.low;
}

/* Tries `action` again on a copy of `s` in which `symbol` is `value`, if it can be. */
static void try_value(hp_machine *m, const hp_action *action, hp_number symbol, uint64_t value,
                      const hp_structure *s, hp_structure **out) {
    if (!hp_contains(symbol, (int64_t)value))
        return;
    hp_structure *copy = hp_structure_copy(s);
    commit(m, copy, fixed_at(symbol, (int64_t)value));
    if (action->kind == HP_DO_COMPUTE)
        hp_run_compute(m, action, copy, out);
    else
        hp_run_compare(m, action, copy, out);
}

/* The same for a few small values and the ends of `extremes`, in place of `s`. */
static void sample(hp_machine *m, const hp_action *action, hp_number symbol, hp_span extremes,
                   hp_structure *s, hp_structure **out) {
    enum { ABOVE = 3, BELOW = -1 };
    static const int distances[] = {0, 1, 2, ABOVE, BELOW};
    int64_t start = hp_nearest_zero(symbol);
    for (unsigned i = 0; i < HP_COUNT(distances); i++)
        try_value(m, action, symbol, (uint64_t)start + (uint64_t)distances[i], s, out);
    if (extremes.high - start > ABOVE && extremes.high <= FARTHEST_END)
        try_value(m, action, symbol, (uint64_t)extremes.high, s, out);
    if (extremes.low - start < BELOW && extremes.low >= -FARTHEST_END)
        try_value(m, action, symbol, (uint64_t)extremes.low, s, out);
    hp_structure_release(s);
}

/* The values of the open operand that give `a op b` its extremes, where an index is off by one. */
static hp_span extremes_of(hp_operator op, hp_number a, hp_number b) {
    hp_span span = hp_span_of(is_open(a) ? a : b);
    if (op == HP_REMAINDER && is_open(a) && hp_is_single(b) && b.low > 0) {
        span.high = span.high < b.low ? span.high : b.low - 1;
        span.low = span.low > -b.low ? span.low : 1 - b.low;
    }
    return span;
}

/* A mask of low bits leaves a symbol open, within those bits. Others are tried clear and set. */
static void mask(hp_machine *m, const hp_action *action, hp_number symbol, hp_number bits,
                 hp_structure *s, hp_structure **out) {
    hp_number within = hp_range(symbol.type, 0, bits.low);
    hp_number narrowed = symbol;
    if (bits.low > 0 && !((uint64_t)bits.low & ((uint64_t)bits.low + 1)) &&
        hp_fits(bits, symbol.type) && hp_narrow(HP_EQ, &narrowed, &within)) {
        commit(m, s, narrowed);
        hp_write_operand(s, &action->target, hp_convert(narrowed, action->type));
        hp_push(out, s);
        return;
    }
    uint64_t start = (uint64_t)hp_nearest_zero(symbol);
    try_value(m, action, symbol, start, s, out);
    if (start != (start | (uint64_t)bits.low))
        try_value(m, action, symbol, start | (uint64_t)bits.low, s, out);
    hp_structure_release(s);
}

void hp_run_input(hp_machine *m, const hp_action *action, hp_structure *s) {
    hp_number value = action->a.literal;
    if (m->concrete) {
        value.kind = HP_SYMBOL;
        hp_event *event = hp_record(m, s, HP_CHOSEN, value);
        value.origin = event->value.origin = event->serial;
    }
    hp_write_operand(s, &action->target, value);
}

/* Reads an operand. A symbol is restricted to the values that the action's type can hold, if it has
 * any, after the nearest value on each side that would wrap has been tried. */
static hp_number fitted(hp_machine *m, const hp_action *action, const hp_operand *operand,
                        hp_structure *s, hp_structure **out) {
    hp_number n = hp_read_operand(s, operand);
    if (!is_open(n) || hp_fits(n, action->type))
        return n;
    hp_number all = hp_any(action->type);
    hp_number narrowed = n;
    hp_number low = hp_exact(all.type, all.low);
    hp_number high = hp_exact(all.type, all.high);
    low = hp_fits(low, n.type) ? hp_convert(low, n.type) : hp_any(n.type);
    high = hp_fits(high, n.type) ? hp_convert(high, n.type) : hp_any(n.type);
    if (!hp_narrow(HP_GE, &narrowed, &low) || !hp_narrow(HP_LE, &narrowed, &high))
        narrowed = fixed_at(n, hp_nearest_zero(n));
    if (narrowed.low != n.low)
        try_value(m, action, n, (uint64_t)narrowed.low - 1, s, out);
    if (narrowed.high != n.high)
        try_value(m, action, n, (uint64_t)narrowed.high + 1, s, out);
    commit(m, s, narrowed);
    return narrowed;
}

/* Whether the processor may refuse `a op b`, or the compiler make anything of it. */
static bool may_trap(hp_operator op, hp_number_type type, hp_number a, hp_number b) {
    if (op != HP_DIVIDE && op != HP_REMAINDER)
        return false;
    a = hp_convert(a, type);
    b = hp_convert(b, type);
    return hp_contains(b, 0) ||
           (type.is_signed && hp_contains(b, -1) && hp_contains(a, hp_any(type).low));
}

void hp_run_compute(hp_machine *m, const hp_action *action, hp_structure *s, hp_structure **out) {
    hp_operator op = (hp_operator)action->code;
    if (op == HP_MOVE) {
        hp_write_operand(s, &action->target, hp_read_operand(s, &action->a));
        hp_push(out, s);
        return;
    }
    hp_number a =
        op == HP_CONVERT ? fitted(m, action, &action->a, s, out) : hp_read_operand(s, &action->a);
    hp_number b = hp_read_operand(s, &action->b);
    if (op == HP_BIT_AND && is_open(a) && !is_open(b) && hp_is_single(b)) {
        mask(m, action, a, b, s, out);
        return;
    }
    if (op < HP_CONVERT && (is_open(a) || is_open(b))) {
        sample(m, action, is_open(a) ? a : b, extremes_of(op, a, b), s, out);
        return;
    }
    if (m->concrete && may_trap(op, action->type, a, b)) {
        hp_structure_release(s);
        return;
    }
    hp_write_operand(s, &action->target, hp_compute(op, action->type, a, b));
    hp_push(out, s);
}

/* A value of `n` with others on both sides, if it has that many. */
static int64_t roomy_value(hp_number n) {
    int64_t value = hp_nearest_zero(n);
    uint64_t width = (uint64_t)n.high - (uint64_t)n.low;
    uint64_t step = width / 2 < ELBOW_ROOM ? width / 2 : ELBOW_ROOM;
    if (n.nonzero || (value != n.low && value != n.high))
        return value;
    return (int64_t)(value == n.low ? (uint64_t)value + step : (uint64_t)value - step);
}

/* Restricts the symbols among `a` and `b`, which narrowing has left, until `relation` is certain.
 */
static void decide(hp_machine *m, hp_relation relation, hp_number a, hp_number b, hp_action *next,
                   hp_structure *s, hp_structure **out) {
    if (is_open(a) && is_open(b)) {
        hp_number *older = a.origin < b.origin ? &a : &b;
        hp_number open = *older;
        if (hp_nearest_zero(open) == 0 && roomy_value(open) != 0) {
            *older = fixed_at(open, 0);
            decide(m, relation, a, b, next, hp_structure_copy(s), out);
        }
        *older = fixed_at(open, roomy_value(open));
    }
    bool possible = hp_narrow(relation, &a, &b);
    hp_number x = a;
    hp_number y = b;
    if (possible && relation == HP_NE && hp_narrow(HP_EQ, &x, &y)) {
        decide(m, HP_LT, a, b, next, hp_structure_copy(s), out);
        decide(m, HP_GT, a, b, next, s, out);
        return;
    }
    if (!possible) {
        hp_structure_release(s);
        return;
    }
    if (a.kind == HP_SYMBOL)
        commit(m, s, a);
    if (b.kind == HP_SYMBOL)
        commit(m, s, b);
    hp_apply(m, next, s, out);
}

static void keep_narrowed(hp_structure *s, const hp_operand *operand, hp_number narrowed) {
    if (operand->kind != HP_REGISTER)
        return;
    hp_number *n = &hp_registers(s)[operand->index];
    if (n->kind == HP_RANGE && hp_fits(*n, narrowed.type))
        *n = hp_convert(narrowed, n->type);
}

static bool is_unknown(hp_number n) {
    return n.kind != HP_SYMBOL && !hp_is_single(n);
}

bool hp_passes(const hp_action *test, hp_structure *s) {
    hp_number a = hp_read_operand(s, &test->a);
    if (test->kind == HP_DO_IF_KIND)
        return test->type.bits ? a.kind != HP_BLANK && a.type.bits == test->type.bits
                               : a.kind == test->code;
    if (test->kind == HP_DO_IF_SINGLE)
        return hp_is_single(a);
    hp_number b = hp_read_operand(s, &test->b);
    hp_relation failure = hp_negated((hp_relation)test->code);
    bool related = a.term || b.term;
    a = related ? hp_read_term(s, &test->a, test->type, false) : hp_convert(a, test->type);
    b = related ? hp_read_term(s, &test->b, test->type, false) : hp_convert(b, test->type);
    hp_number narrowed[] = {a, b};
    return !hp_narrow(failure, &narrowed[0], &narrowed[1]) ||
           (related && !hp_terms_allow(s, a, failure, b));
}

/* A register that is compared with a constant needs no term for that. */
static hp_number read_compared(hp_machine *m, const hp_action *action, const hp_operand *operand,
                               const hp_operand *other, hp_structure *s, hp_structure **out) {
    if (!s->algebra)
        return hp_convert(fitted(m, action, operand, s, out), action->type);
    return hp_read_term(s, operand, action->type,
                        operand->kind == HP_CELL || !hp_is_single(hp_read_operand(s, other)));
}

void hp_run_compare(hp_machine *m, const hp_action *action, hp_structure *s, hp_structure **out) {
    hp_number_type type = action->type;
    hp_number a = read_compared(m, action, &action->a, &action->b, s, out);
    hp_number b = read_compared(m, action, &action->b, &action->a, s, out);
    if (is_open(a) && is_open(b) && a.origin == b.origin)
        a = b = hp_exact(type, 0);
    hp_relation relations[] = {(hp_relation)action->code, hp_negated((hp_relation)action->code)};
    hp_action *ways[] = {action->then, action->otherwise};
    hp_number narrowed[2][2] = {{a, b}, {a, b}};
    bool holds = hp_narrow(relations[0], &narrowed[0][0], &narrowed[0][1]);
    bool fails = hp_narrow(relations[1], &narrowed[1][0], &narrowed[1][1]);
    if (holds && fails && (a.term || b.term)) {
        holds = hp_terms_allow(s, a, relations[0], b);
        fails = !holds || hp_terms_allow(s, a, relations[1], b);
    }
    if (!holds || !fails) {
        hp_apply(m, ways[!holds], s, out);
        return;
    }
    if (m->concrete && (is_unknown(a) || is_unknown(b))) {
        keep_narrowed(s, &action->a, narrowed[0][0]);
        keep_narrowed(s, &action->b, narrowed[0][1]);
        if (action->count)
            hp_apply(m, action->parts[0], s, out);
        else
            hp_structure_release(s);
        return;
    }
    for (unsigned way = 0; way < 2; way++) {
        hp_structure *t = way == 0 ? hp_structure_copy(s) : s;
        if (m->concrete) {
            decide(m, relations[way], narrowed[way][0], narrowed[way][1], ways[way], t, out);
        } else {
            if (a.term || b.term)
                hp_assume_terms(t, a, relations[way], b);
            keep_narrowed(t, &action->a, narrowed[way][0]);
            keep_narrowed(t, &action->b, narrowed[way][1]);
            hp_apply(m, ways[way], t, out);
        }
    }
}
