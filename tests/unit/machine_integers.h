/* Arithmetic on single values of types of a few bits, as C defines it. */
#ifndef HP_TESTS_MACHINE_INTEGERS_H
#define HP_TESTS_MACHINE_INTEGERS_H

#include "core/number.h"

int64_t wrap(hp_number_type type, int64_t value);

/* False if the operation is undefined. */
bool apply(hp_operator op, hp_number_type type, int64_t a, int64_t b, int64_t *result);

#endif
