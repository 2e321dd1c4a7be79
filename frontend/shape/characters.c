#include "frontend/shape/characters.h"

#include <limits.h>

#include "frontend/shape/checks.h"
#include "frontend/shape/memory.h"

/* The type in which a search chooses a byte. */
static const hp_number_type BYTE = {CHAR_BIT, true};

/* Bytes are ordered as unsigned. Where one may have either sign, the search does with ASCII. */
static hp_action *differ(hp_shapes *s, hp_operand wanted, hp_relation negative, hp_operand order) {
    hp_vocab *v = s->vocab;
    hp_operand byte = s->value.number;
    hp_action *below = hp_do_input(v, order, hp_range(BYTE, INT8_MIN, -1));
    hp_action *above = hp_do_input(v, order, hp_range(BYTE, 1, INT8_MAX));
    hp_action *less = negative == HP_LT ? below : above;
    hp_action *greater = negative == HP_LT ? above : below;
    hp_action *alike = hp_if_compare(v, byte, HP_LT, wanted, BYTE, less, greater);
    bool high = wanted.literal.low < 0;
    return hp_if_sure(
        v, byte, HP_LT, hp_int64(0), BYTE, high ? alike : greater,
        hp_if_compare(v, byte, HP_GE, hp_int64(0), BYTE, high ? less : alike, hp_stop(v)));
}

/* The result is an input even where it has one value, since it shows what the outside chose. */
hp_action *hp_compare_characters(hp_shapes *s, const char *characters, int64_t count,
                                 hp_relation negative, hp_operand order) {
    hp_vocab *v = s->vocab;
    hp_operand byte = s->value.number;
    hp_action *rest = hp_do_input(v, order, hp_range(BYTE, 0, 0));
    while (count-- > 0) {
        hp_operand wanted = hp_literal(hp_exact(BYTE, characters[count]));
        hp_action *compare =
            hp_if_compare(v, byte, HP_EQ, wanted, BYTE, rest, differ(s, wanted, negative, order));
        rest = HP_SEQUENCE(
            v, hp_do_compute(v, s->address, HP_ADD, HP_INT64, s->base.number, hp_int64(count)),
            hp_load_number(s, 1),
            hp_if_kind(v, byte, HP_SYMBOL, compare, hp_if_single(v, byte, compare, NULL)));
    }
    return rest;
}
