/* What is known of one machine integer: a value, or a range of values, of a type that wraps. */
#ifndef HP_NUMBER_H
#define HP_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint8_t bits : 7; /* 1 to 64 */
    bool is_signed : 1;
} hp_number_type;

#define HP_INT64 ((hp_number_type){64, true})

/* The kind, and the value of an exact or marked number, take part in canonical names. Ranges do
 * not: they are joined and widened. A frontend must make only finitely many exact values. */
typedef enum {
    HP_BLANK,  /* never set, so it could be anything; the all-zero number is this */
    HP_EXACT,  /* one value */
    HP_MARKED, /* one value, flagged by the frontend; adding to it keeps the flag */
    HP_RANGE,  /* some value in the range */
    HP_SYMBOL, /* in a concrete run, an input that may still be given any value in the range */
} hp_number_kind;

typedef struct {
    int64_t low, high; /* bit patterns, ordered as `type` orders them */
    uint32_t origin;   /* a hint: in a concrete run, the serial of the event that made it, or 0 */
    uint16_t term;     /* of a range: see facts.h; or 0 */
    uint8_t kind : 7;
    bool nonzero : 1; /* 0 lies inside the range, and is excluded */
    hp_number_type type;
} hp_number;

/* Wide enough for any sum of two values, and for products short of 64 by 64 bits. */
__extension__ typedef __int128 hp_wide;

typedef struct {
    hp_wide low, high;
} hp_span;

typedef enum {
    HP_ADD,
    HP_SUBTRACT,
    HP_MULTIPLY,
    HP_DIVIDE,
    HP_REMAINDER,
    HP_SHIFT_LEFT,
    HP_SHIFT_RIGHT,
    HP_BIT_AND,
    HP_BIT_OR,
    HP_BIT_XOR,
    HP_DISPLACE, /* addition whose result stays exact while it is small */
    HP_CONVERT,  /* of the first operand alone */
    HP_MOVE,     /* the first operand unchanged, even if it is blank */
    HP_UP_TO,    /* any number from 0 to the first operand */
    HP_TAG,      /* the first operand, with the second as its origin */
} hp_operator;

/* Each relation is the set of the outcomes "less", "equal" and "greater" that satisfy it. */
typedef enum { HP_LT = 1, HP_EQ, HP_LE, HP_GT, HP_NE, HP_GE } hp_relation;

static inline hp_relation hp_negated(hp_relation relation) {
    return (hp_relation)(relation ^ (HP_LT | HP_EQ | HP_GT));
}

/* `value` is wrapped into `type`. */
hp_number hp_exact(hp_number_type type, int64_t value);
hp_number hp_range(hp_number_type type, int64_t low, int64_t high);
hp_number hp_any(hp_number_type type);

static inline bool hp_is_single(hp_number n) {
    return n.kind != HP_BLANK && n.low == n.high;
}

/* Whether every value of `n` is one of `type`. */
bool hp_fits(hp_number n, hp_number_type type);
bool hp_contains(hp_number n, int64_t value);

/* `n` is not blank. The second returns false if none of its values lies in `span`. */
hp_span hp_span_of(hp_number n);
bool hp_confine(hp_number *n, hp_span span);

/* `n` wrapped into `type`. */
hp_number hp_convert(hp_number n, hp_number_type type);

/* Covers `a op b` for all values of the operands, after converting them to `type`. A division by
 * zero or a shift by too much may give any value. */
hp_number hp_compute(hp_operator op, hp_number_type type, hp_number a, hp_number b);

/* Narrows two numbers of one type towards the values that satisfy `a relation b`, and returns
 * false if none do. It is exact when one is single, unless `!=` leaves a gap other than 0. */
bool hp_narrow(hp_relation relation, hp_number *a, hp_number *b);

/* Makes `into` cover `n` too, and returns whether it changed. With `widen`, a bound that moves
 * goes to 0 or to the end of the type. */
bool hp_number_join(hp_number *into, hp_number n, bool widen);

/* Equality, apart from the origin. */
bool hp_number_same(hp_number a, hp_number b);

/* A hash of the part that counts in canonical names, and one of all that `hp_number_same` sees. */
uint64_t hp_number_name(hp_number n);
uint64_t hp_number_hash(hp_number n);

#endif
