/* Linear forms over integer unknowns. Their arithmetic is exact, or says that it has failed. */
#ifndef HP_LINEAR_H
#define HP_LINEAR_H

#include "core/number.h"

enum { HP_MAX_UNKNOWNS = 48 };

/* Constants stay below this, so that a product with a coefficient cannot overflow. */
#define HP_HUGE ((hp_wide)1 << 90)

typedef struct {
    hp_wide constant;
    int32_t of[HP_MAX_UNKNOWNS];
} hp_form;

static inline hp_form hp_constant_form(hp_wide constant) {
    return (hp_form){.constant = constant};
}

static inline hp_form hp_unknown_form(unsigned unknown) {
    hp_form f = {0};
    f.of[unknown] = 1;
    return f;
}

/* From this on, neither has an unknown. Most forms have only the first few. */
unsigned hp_form_width(const hp_form *f, const hp_form *g);

/* into = a * into + b * f. If that is too large it returns false, and `into` is undefined. */
bool hp_form_mix(hp_form *into, hp_wide a, hp_wide b, const hp_form *f);

/* The same, where neither has an unknown from `width` on. */
bool hp_form_mix_first(hp_form *into, hp_wide a, hp_wide b, const hp_form *f, unsigned width);

hp_form hp_form_negated(const hp_form *f);

/* `f`, with `parts[i]` in place of unknown i; it has no unknowns past `count`. */
bool hp_form_compose(hp_form *result, const hp_form *f, const hp_form *parts, unsigned count);

/* The greatest common divisor of the coefficients: 0 for a constant. */
int32_t hp_form_step(const hp_form *f);

/* Divides by `divisor`, which divides every coefficient. The constant is rounded down. */
void hp_form_divide(hp_form *f, int32_t divisor);

/* Whether they differ in their constants at most. */
bool hp_form_parallel(const hp_form *f, const hp_form *g);

int64_t hp_gcd(int64_t a, int64_t b);

/* `b` is positive. */
static inline hp_wide hp_floor_quotient(hp_wide a, hp_wide b) {
    return b == 1 ? a : (a / b) - (a % b < 0);
}

#endif
