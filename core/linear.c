#include "core/linear.h"

#include <stdlib.h>
#include <string.h>

static bool is_small(hp_wide factor) {
    return factor >= -INT32_MAX && factor <= INT32_MAX;
}

unsigned hp_form_width(const hp_form *f, const hp_form *g) {
    enum { FEW = 8, SOME = 16 };
    int32_t some = 0;
    int32_t many = 0;
    for (unsigned i = FEW; i < SOME; i++)
        some |= f->of[i] | g->of[i];
    for (unsigned i = SOME; i < HP_MAX_UNKNOWNS; i++)
        many |= f->of[i] | g->of[i];
    if (many)
        return HP_MAX_UNKNOWNS;
    return some ? SOME : FEW;
}

bool hp_form_mix(hp_form *into, hp_wide a, hp_wide b, const hp_form *f) {
    return hp_form_mix_first(into, a, b, f, hp_form_width(into, f));
}

bool hp_form_mix_first(hp_form *into, hp_wide a, hp_wide b, const hp_form *f, unsigned width) {
    if (!is_small(a) || !is_small(b))
        return false;
    int64_t x = (int64_t)a;
    int64_t y = (int64_t)b;
    uint64_t excess = 0;
    for (unsigned i = 0; i < width; i++) {
        int64_t sum = (x * into->of[i]) + (y * f->of[i]);
        excess |= (uint64_t)(sum + (INT64_C(1) << 30)) >> 31;
        into->of[i] = (int32_t)sum;
    }
    into->constant = (x * into->constant) + (y * f->constant);
    return !excess && into->constant > -HP_HUGE && into->constant < HP_HUGE;
}

hp_form hp_form_negated(const hp_form *f) {
    hp_form result;
    result.constant = -f->constant;
    for (unsigned i = 0; i < HP_MAX_UNKNOWNS; i++)
        result.of[i] = -f->of[i];
    return result;
}

bool hp_form_compose(hp_form *result, const hp_form *f, const hp_form *parts, unsigned count) {
    *result = hp_constant_form(f->constant);
    for (unsigned i = 0; i < count; i++)
        if (f->of[i] && !hp_form_mix(result, 1, f->of[i], &parts[i]))
            return false;
    return true;
}

int64_t hp_gcd(int64_t a, int64_t b) {
    while (b) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return llabs(a);
}

int32_t hp_form_step(const hp_form *f) {
    int32_t step = 0;
    for (unsigned i = 0, width = hp_form_width(f, f); i < width && step != 1; i++)
        if (f->of[i])
            step = step ? (int32_t)hp_gcd(step, f->of[i]) : abs(f->of[i]);
    return step;
}

void hp_form_divide(hp_form *f, int32_t divisor) {
    if (divisor == 1)
        return;
    for (unsigned i = 0; i < HP_MAX_UNKNOWNS; i++)
        if (f->of[i])
            f->of[i] /= divisor;
    f->constant = hp_floor_quotient(f->constant, divisor);
}

bool hp_form_parallel(const hp_form *f, const hp_form *g) {
    enum { FEW = 8 }; /* most differ in these, which are compared without a call */
    int32_t differs = 0;
    for (unsigned i = 0; i < FEW; i++)
        differs |= f->of[i] ^ g->of[i];
    return !differs && memcmp(f->of + FEW, g->of + FEW, sizeof f->of - (FEW * sizeof *f->of)) == 0;
}
