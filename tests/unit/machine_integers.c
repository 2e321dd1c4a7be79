#include "tests/unit/machine_integers.h"

int64_t wrap(hp_number_type type, int64_t value) {
    int64_t size = (int64_t)1 << type.bits;
    value = ((value % size) + size) % size;
    return type.is_signed && value >= size / 2 ? value - size : value;
}

bool apply(hp_operator op, hp_number_type type, int64_t a, int64_t b, int64_t *result) {
    bool shifts = op == HP_SHIFT_LEFT || op == HP_SHIFT_RIGHT;
    if ((shifts && (b < 0 || b >= type.bits)) || (!b && (op == HP_DIVIDE || op == HP_REMAINDER)))
        return false;
    int64_t divisor = b ? b : 1;
    int64_t shift = shifts ? b : 0;
    const int64_t results[] = {[HP_ADD] = a + b,
                               [HP_SUBTRACT] = a - b,
                               [HP_MULTIPLY] = a * b,
                               [HP_DIVIDE] = a / divisor,
                               [HP_REMAINDER] = a % divisor,
                               [HP_SHIFT_LEFT] = a * ((int64_t)1 << shift),
                               [HP_SHIFT_RIGHT] = a >> shift,
                               [HP_BIT_AND] = a & b,
                               [HP_BIT_OR] = a | b,
                               [HP_BIT_XOR] = a ^ b,
                               [HP_DISPLACE] = a + b,
                               [HP_CONVERT] = a};
    *result = wrap(type, results[op]);
    return true;
}
