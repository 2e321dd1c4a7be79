#include "frontend/models/model_searching.h"

#include <string.h>

/* If something is `found`, a pointer into the first argument that has `room` of its `length` bytes
 * after it; or else null. */
static hp_value find(hp_use *u, hp_value found, hp_value length, int64_t room) {
    unsigned absent = hp_split(u, found, HP_NE, hp_size(0), HP_SIZE_TYPE);
    unsigned search = hp_split_modes(u);
    hp_split(u, length, HP_GE, hp_size(room), HP_SIZE_TYPE);
    hp_rejoin(u, search);
    hp_value last = hp_size_operation(u, length, HP_SUBTRACT, hp_size(room));
    return hp_rejoin_with(u, hp_somewhere_in(u, hp_argument_value(u, 0), last), absent, hp_null());
}

/* The choice comes first, while the string may still be open. */
static hp_value find_in_string(hp_use *u, bool choosable, int64_t room) {
    hp_value found = hp_settle(u, choosable ? HP_CONTENTS : HP_NOBODY, hp_range(HP_SIZE_TYPE, 0, 1),
                               (hp_value){0});
    return find(u, found, hp_measure_argument(u, 0, (hp_value){0}), room);
}

hp_value hp_model_memchr(hp_use *u) {
    return find(u, hp_number_value(hp_range(HP_SIZE_TYPE, 0, 1)), hp_argument_value(u, 2), 1);
}

hp_value hp_model_memmem(hp_use *u) {
    return find(u, hp_number_value(hp_range(HP_SIZE_TYPE, 0, 1)), hp_argument_value(u, 1), 0);
}

/* Nothing differs within no characters, and nothing comes before an empty string. */
hp_value hp_model_strcoll(hp_use *u) {
    bool choosable = true;
    for (unsigned n = 0; n < 2; n++)
        choosable &= !hp_is_known(u->lengths[n]) || u->lengths[n].number.low > 0;
    hp_number order = hp_any(u->call.result.number);
    if (u->call.arguments.count > 2)
        choosable &= hp_is_known(hp_argument_value(u, 2)) && hp_argument_value(u, 2).number.low;
    return hp_settle(u, choosable ? HP_CONTENTS : HP_NOBODY, order, (hp_value){0});
}

/* If an argument is a short literal, compares the other with it and sets `*order`. */
static bool compare_with_literal(hp_use *u, bool ends_at_nul, hp_value *order) {
    unsigned literal = hp_argument_text(u, 1) != NULL;
    const char *text = hp_argument_text(u, literal);
    bool limited = u->call.arguments.count > 2;
    if (!text || (limited && !hp_is_known(hp_argument_value(u, 2))))
        return false;
    uint64_t whole = strlen(text) + 1;
    uint64_t count = limited ? (uint64_t)hp_argument_value(u, 2).number.low : whole;
    count = ends_at_nul && count > whole ? whole : count;
    if (count > whole || count > HP_KNOWN_CHARACTERS)
        return false;
    hp_instruction compare = {.opcode = HP_IR_INPUT,
                              .a = hp_unknown_result(u),
                              .size = (int64_t)count,
                              .characters = text,
                              .relation = literal ? HP_LT : HP_GT,
                              .subject = u->call.arguments.items[!literal].cursor};
    hp_value other = hp_argument_value(u, !literal);
    HP_PUSH(u->b->arena, compare.values, other);
    *order = hp_emit_value(u->b, u->call.cursor, false, compare);
    return true;
}

hp_value hp_model_strcmp(hp_use *u) {
    hp_value order = {0};
    return compare_with_literal(u, true, &order) ? order : hp_model_strcoll(u);
}

/* A string that starts like a literal is as long as the part that was compared. A proof measures
 * it anew, since a length that is used would no longer leave the string open to a search. */
static hp_value match_prefix(hp_use *u, hp_value order) {
    unsigned literal = hp_argument_text(u, 1) != NULL;
    if (!hp_argument_text(u, literal) || !hp_is_known(u->lengths[literal]))
        return order;
    hp_value kept = hp_temporary(u->b, false);
    hp_emit_copy(u->b, u->call.cursor, kept, order);
    unsigned search = hp_split_modes(u);
    unsigned different = hp_split(u, kept, HP_EQ, hp_size(0), HP_INT64);
    hp_value length = hp_measure_argument(u, !literal, hp_argument_value(u, 2));
    hp_split(u, length, HP_EQ, u->lengths[literal], HP_SIZE_TYPE);
    hp_emit_copy(u->b, u->call.cursor, kept, hp_result_number(u, 0));
    hp_rejoin(u, different);
    hp_rejoin(u, search);
    return kept;
}

hp_value hp_model_strncmp(hp_use *u) {
    return match_prefix(u, hp_model_strcmp(u));
}

hp_value hp_model_strncasecmp(hp_use *u) {
    return match_prefix(u, hp_model_strcoll(u));
}

hp_value hp_model_memcmp(hp_use *u) {
    hp_value order = hp_unknown_result(u);
    compare_with_literal(u, false, &order);
    return order;
}

/* The NUL counts as a part of the string, so a character that may be 0 may be found there. */
hp_value hp_model_strchr(hp_use *u) {
    hp_value character = hp_argument_value(u, 1);
    if (hp_is_known_byte(character, true))
        return hp_add_bytes(u, hp_argument_value(u, 0), hp_measure_argument(u, 0, (hp_value){0}));
    bool other = hp_is_known_byte(character, false);
    return find_in_string(u, other, other);
}

hp_value hp_model_strchrnul(hp_use *u) {
    return hp_somewhere_in(u, hp_argument_value(u, 0), u->lengths[0]);
}

hp_value hp_model_strpbrk(hp_use *u) {
    const char *set = hp_argument_text(u, 1);
    return find_in_string(u, set && *set, 1);
}

hp_value hp_model_strstr(hp_use *u) {
    const char *part = hp_argument_text(u, 1);
    return find_in_string(u, part && *part, part ? (int64_t)strlen(part) : 0);
}

hp_value hp_model_strptime(hp_use *u) {
    return find_in_string(u, false, 0);
}
