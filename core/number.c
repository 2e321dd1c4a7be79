#include "core/number.h"

#include "core/logic.h"

enum { LARGEST_DISPLACEMENT = 4096 };

static hp_wide least(hp_wide a, hp_wide b) {
    return a < b ? a : b;
}

static hp_wide greatest(hp_wide a, hp_wide b) {
    return a > b ? a : b;
}

static hp_span span_of_type(hp_number_type type) {
    hp_wide count = (hp_wide)1 << type.bits;
    return type.is_signed ? (hp_span){-count / 2, (count / 2) - 1} : (hp_span){0, count - 1};
}

static hp_wide value_of(int64_t pattern, hp_number_type type) {
    return type.is_signed ? (hp_wide)pattern : (hp_wide)(uint64_t)pattern;
}

hp_span hp_span_of(hp_number n) {
    return (hp_span){value_of(n.low, n.type), value_of(n.high, n.type)};
}

static bool within(hp_span inner, hp_span outer) {
    return outer.low <= inner.low && inner.high <= outer.high;
}

static bool same_type(hp_number_type a, hp_number_type b) {
    return a.bits == b.bits && a.is_signed == b.is_signed;
}

static int64_t wrapped(hp_number_type type, uint64_t pattern) {
    unsigned spare = 64U - type.bits;
    pattern <<= spare;
    return type.is_signed ? (int64_t)pattern >> spare : (int64_t)(pattern >> spare);
}

hp_number hp_range(hp_number_type type, int64_t low, int64_t high) {
    return (hp_number){.low = low, .high = high, .kind = HP_RANGE, .type = type};
}

hp_number hp_exact(hp_number_type type, int64_t value) {
    value = wrapped(type, (uint64_t)value);
    return (hp_number){.low = value, .high = value, .kind = HP_EXACT, .type = type};
}

hp_number hp_any(hp_number_type type) {
    hp_span all = span_of_type(type);
    return hp_range(type, (int64_t)all.low, (int64_t)all.high);
}

static hp_number from_span(hp_number_type type, hp_span s) {
    if (!within(s, span_of_type(type)))
        return hp_any(type);
    return hp_range(type, (int64_t)s.low, (int64_t)s.high);
}

bool hp_fits(hp_number n, hp_number_type type) {
    return n.kind != HP_BLANK &&
           (same_type(n.type, type) || within(hp_span_of(n), span_of_type(type)));
}

bool hp_contains(hp_number n, int64_t value) {
    if (n.kind == HP_BLANK)
        return true;
    hp_wide point = value_of(value, n.type);
    return within((hp_span){point, point}, hp_span_of(n)) && (value || !n.nonzero);
}

/* Sets the bounds of `n`, without 0 if it is to be excluded; false if nothing is left. */
static bool set_bounds(hp_number *n, hp_span s, bool nonzero) {
    if (nonzero && s.low == 0)
        s.low = 1;
    if (nonzero && s.high == 0)
        s.high = -1;
    n->low = (int64_t)s.low;
    n->high = (int64_t)s.high;
    n->nonzero = nonzero && s.low < 0 && s.high > 0;
    n->term = s.low == s.high ? 0 : n->term;
    return s.low <= s.high;
}

bool hp_confine(hp_number *n, hp_span span) {
    hp_span own = hp_span_of(*n);
    return set_bounds(n, (hp_span){greatest(own.low, span.low), least(own.high, span.high)},
                      n->nonzero);
}

hp_number hp_convert(hp_number n, hp_number_type type) {
    if (n.kind != HP_BLANK && same_type(n.type, type))
        return n;
    if (hp_is_single(n)) {
        n.low = n.high = wrapped(type, (uint64_t)n.low);
    } else if (!hp_fits(n, type)) {
        bool nonzero = !hp_contains(n, 0) && type.bits >= n.type.bits;
        n = hp_any(type);
        set_bounds(&n, hp_span_of(n), nonzero);
    }
    n.type = type;
    return n;
}

static hp_number compute_single(hp_operator op, hp_number_type type, hp_wide a, hp_wide b) {
    uint64_t x = (uint64_t)a;
    uint64_t y = (uint64_t)b;
    uint64_t result = 0;
    switch (op) {
    case HP_SUBTRACT:
        result = x - y;
        break;
    case HP_MULTIPLY:
        result = x * y;
        break;
    case HP_DIVIDE:
    case HP_REMAINDER:
        if (b == 0)
            return hp_any(type);
        result = (uint64_t)(op == HP_DIVIDE ? a / b : a % b);
        break;
    case HP_SHIFT_LEFT:
    case HP_SHIFT_RIGHT:
        if (b < 0 || b >= type.bits)
            return hp_any(type);
        result = op == HP_SHIFT_LEFT ? x << y : (uint64_t)(a >> y);
        break;
    case HP_BIT_AND:
        result = x & y;
        break;
    case HP_BIT_OR:
        result = x | y;
        break;
    case HP_BIT_XOR:
        result = x ^ y;
        break;
    default:
        result = x + y;
    }
    return hp_range(type, wrapped(type, result), wrapped(type, result));
}

static hp_span product(hp_span a, hp_span b, hp_span otherwise) {
    hp_span signed_word = span_of_type(HP_INT64);
    if (!within(a, signed_word) || !within(b, signed_word))
        return otherwise;
    hp_wide corners[] = {a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high};
    return (hp_span){least(least(corners[0], corners[1]), least(corners[2], corners[3])),
                     greatest(greatest(corners[0], corners[1]), greatest(corners[2], corners[3]))};
}

static hp_span compute_span(hp_operator op, hp_number_type type, hp_span a, hp_span b) {
    hp_span all = span_of_type(type);
    switch (op) {
    case HP_ADD:
    case HP_DISPLACE:
        return (hp_span){a.low + b.low, a.high + b.high};
    case HP_SUBTRACT:
        return (hp_span){a.low - b.high, a.high - b.low};
    case HP_MULTIPLY:
        return product(a, b, all);
    case HP_DIVIDE:
        return a.low >= 0 && b.low > 0 ? (hp_span){a.low / b.high, a.high / b.low} : all;
    case HP_REMAINDER:
        return b.low > 0 ? (hp_span){a.low < 0 ? 1 - b.high : 0, b.high - 1} : all;
    case HP_SHIFT_RIGHT:
        if (a.low < 0 || b.low < 0 || b.high < b.low || b.high >= type.bits)
            return all;
        return (hp_span){a.low >> b.high, a.high >> b.low};
    case HP_BIT_AND:
        if (a.low < 0 && b.low < 0)
            return all;
        return (hp_span){0, least(a.low < 0 ? all.high : a.high, b.low < 0 ? all.high : b.high)};
    default:
        return all;
    }
}

hp_number hp_compute(hp_operator op, hp_number_type type, hp_number a, hp_number b) {
    if (op == HP_TAG)
        a.origin = (uint32_t)b.low;
    if (op == HP_MOVE || op == HP_TAG || (op == HP_DISPLACE && a.kind == HP_BLANK))
        return a;
    a = hp_convert(a, type);
    if (op == HP_CONVERT)
        return a;
    if (op == HP_UP_TO)
        return hp_span_of(a).low < 0 ? hp_any(type) : hp_range(type, 0, a.high);
    b = hp_convert(b, type);
    if (!hp_is_single(a) || !hp_is_single(b))
        return from_span(type, compute_span(op, type, hp_span_of(a), hp_span_of(b)));
    hp_number result = compute_single(op, type, hp_span_of(a).low, hp_span_of(b).low);
    if (op == HP_DISPLACE && (a.kind == HP_EXACT || a.kind == HP_MARKED) &&
        within(hp_span_of(result), (hp_span){-LARGEST_DISPLACEMENT, LARGEST_DISPLACEMENT})) {
        result.kind = a.kind;
        result.origin = a.origin;
    }
    return result;
}

static bool exclude(hp_number *n, hp_wide value) {
    hp_span s = hp_span_of(*n);
    hp_span rest = {s.low + (s.low == value), s.high - (s.high == value)};
    return set_bounds(n, rest, n->nonzero || value == 0);
}

bool hp_narrow(hp_relation relation, hp_number *a, hp_number *b) {
    hp_span x = hp_span_of(*a);
    hp_span y = hp_span_of(*b);
    switch (relation) {
    case HP_GT:
        return hp_narrow(HP_LT, b, a);
    case HP_GE:
        return hp_narrow(HP_LE, b, a);
    case HP_NE:
        return (y.low != y.high || exclude(a, y.low)) && (x.low != x.high || exclude(b, x.low));
    case HP_EQ: {
        hp_span both = {greatest(x.low, y.low), least(x.high, y.high)};
        bool nonzero = a->nonzero || b->nonzero;
        return set_bounds(a, both, nonzero) && set_bounds(b, both, nonzero);
    }
    default: {
        hp_wide gap = relation == HP_LT;
        return set_bounds(a, (hp_span){x.low, least(x.high, y.high - gap)}, a->nonzero) &&
               set_bounds(b, (hp_span){greatest(y.low, x.low + gap), y.high}, b->nonzero);
    }
    }
}

bool hp_number_same(hp_number a, hp_number b) {
    return a.kind == b.kind && a.low == b.low && a.high == b.high && a.nonzero == b.nonzero &&
           a.term == b.term && same_type(a.type, b.type);
}

bool hp_number_join(hp_number *into, hp_number n, bool widen) {
    if (hp_number_same(*into, n))
        return false;
    /* Readers wrap a number into their own type, so this stands for any value of any type. */
    hp_number joined = hp_any(HP_INT64);
    if (into->kind != HP_BLANK && n.kind != HP_BLANK && same_type(into->type, n.type)) {
        hp_span old = hp_span_of(*into);
        hp_span all = span_of_type(n.type);
        hp_span s = {least(old.low, hp_span_of(n).low), greatest(old.high, hp_span_of(n).high)};
        if (widen && s.low < old.low)
            s.low = s.low >= 0 ? 0 : all.low;
        if (widen && s.high > old.high)
            s.high = s.high <= 0 ? 0 : all.high;
        joined.type = n.type;
        joined.term = into->term == n.term ? n.term : 0;
        set_bounds(&joined, s, !hp_contains(*into, 0) && !hp_contains(n, 0));
    }
    bool changed = !hp_number_same(*into, joined);
    *into = joined;
    return changed;
}

uint64_t hp_number_name(hp_number n) {
    bool valued = n.kind == HP_EXACT || n.kind == HP_MARKED;
    return valued ? hp_mix(n.kind | (unsigned)n.type.bits << 8 | (unsigned)n.type.is_signed << 16,
                           (uint64_t)n.low)
                  : n.kind;
}

uint64_t hp_number_hash(hp_number n) {
    if (n.kind == HP_BLANK)
        return 0;
    return hp_mix(
        hp_mix(n.kind | (unsigned)n.nonzero << 8 | (unsigned)n.term << 9, (uint64_t)n.low),
        (uint64_t)n.high);
}
