#include "frontend/lower/model_strings.h"

#include <limits.h>
#include <string.h>

/* How many objects of `type` make exactly `size` bytes; 0 if none do, or too many to track. */
static int64_t whole_objects(hp_type type, hp_value size) {
    bool sized = (type.kind == HP_RECORD_TYPE || hp_is_scalar(type)) && type.size > 1;
    if (!sized || !hp_is_known(size) || size.number.low <= 0 || size.number.low % type.size)
        return 0;
    return size.number.low / type.size <= HP_SHORT_ARRAY ? size.number.low / type.size : 0;
}

static bool is_same_type(hp_type x, hp_type y) {
    return clang_equalTypes(clang_getUnqualifiedType(x.clang), clang_getUnqualifiedType(y.clang));
}

/* Copies as an assignment would, so that the members are tracked. Two objects of one type that
 * hold pointers are the same or apart, but the elements of an array, or a header of plain numbers,
 * may be moved onto themselves. */
static bool copy_by_type(hp_use *u, unsigned to, unsigned from, bool may_overlap) {
    hp_type type = hp_written_pointee(u, to);
    int64_t count = whole_objects(type, hp_argument_value(u, 2));
    bool pointers = count && hp_holds_pointers(u->b->arena, type);
    if (!count || !is_same_type(type, hp_written_pointee(u, from)) ||
        (may_overlap ? count > 1 || !pointers : count > 1 && !pointers))
        return false;
    hp_lvalue target = hp_argument_target(u, to, type);
    hp_lvalue source = hp_argument_target(u, from, type);
    for (; count; count--, target.offset += type.size, source.offset += type.size)
        hp_copy_object(u->b, target, source);
    return true;
}

static void copy_bytes(hp_use *u, unsigned to, unsigned from, bool may_overlap) {
    hp_value size = hp_argument_value(u, 2);
    hp_value target = hp_argument_value(u, to);
    const char *text = hp_argument_text(u, from);
    if (text && hp_is_known(size) && (uint64_t)size.number.low == strlen(text) + 1) {
        hp_write_string(u, to, target, hp_exactly(hp_size(size.number.low - 1)));
    } else if (!copy_by_type(u, to, from, may_overlap)) {
        /* The move can name only one of its two pointers in a message. */
        hp_value source = hp_argument_value(u, from);
        hp_emit_read(u, from, source, hp_exactly(size));
        hp_emit(u->b, u->call.cursor,
                (hp_instruction){.opcode = HP_IR_MOVE,
                                 .a = target,
                                 .b = source,
                                 .c = size,
                                 .member = u->b->symbols->unnamed,
                                 .subject = u->call.arguments.items[to].cursor});
    }
}

hp_value hp_model_memcpy(hp_use *u) {
    copy_bytes(u, 0, 1, false);
    return hp_argument_value(u, 0);
}

hp_value hp_model_memmove(hp_use *u) {
    copy_bytes(u, 0, 1, true);
    return hp_argument_value(u, 0);
}

hp_value hp_model_mempcpy(hp_use *u) {
    return hp_add_bytes(u, hp_model_memcpy(u), hp_argument_value(u, 2));
}

hp_value hp_model_bcopy(hp_use *u) {
    copy_bytes(u, 1, 0, true);
    return hp_unknown_result(u);
}

static bool is_known_byte(hp_value value, bool zero) {
    return hp_is_known(value) && ((value.number.low & UCHAR_MAX) == 0) == zero;
}

hp_value hp_model_memset(hp_use *u) {
    hp_value start = hp_argument_value(u, 0);
    hp_emit_write(u, 0, start, hp_exactly(hp_argument_value(u, 2)),
                  is_known_byte(hp_argument_value(u, 1), true) ? HP_ZERO_BYTES : HP_UNKNOWN_BYTES);
    return start;
}

hp_value hp_model_bzero(hp_use *u) {
    hp_emit_write(u, 0, hp_argument_value(u, 0), hp_exactly(hp_argument_value(u, 1)),
                  HP_ZERO_BYTES);
    return hp_unknown_result(u);
}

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

hp_value hp_model_memcmp(hp_use *u) {
    hp_value order = hp_unknown_result(u);
    compare_with_literal(u, false, &order);
    return order;
}

hp_value hp_model_strlen(hp_use *u) {
    return hp_as_result(u, u->lengths[0]);
}

hp_value hp_model_strcpy(hp_use *u) {
    hp_value target = hp_argument_value(u, 0);
    hp_write_string(u, 0, target, hp_exactly(u->lengths[1]));
    return target;
}

hp_value hp_model_stpcpy(hp_use *u) {
    return hp_add_bytes(u, hp_model_strcpy(u), u->lengths[1]);
}

/* There is a NUL only if the source is the shorter. A search may do without knowing. */
hp_value hp_model_strncpy(hp_use *u) {
    hp_value target = hp_argument_value(u, 0);
    hp_value size = hp_argument_value(u, 2);
    hp_emit_write(u, 0, target, hp_exactly(size), HP_UNKNOWN_BYTES);
    unsigned unknown = hp_split_for_search(u);
    unsigned cut = hp_split(u, u->lengths[1], HP_LT, size, HP_SIZE_TYPE);
    hp_terminate(u, 0, target, hp_exactly(u->lengths[1]));
    hp_rejoin(u, cut);
    hp_rejoin(u, unknown);
    return target;
}

hp_value hp_model_stpncpy(hp_use *u) {
    return hp_add_bytes(u, hp_model_strncpy(u), u->lengths[1]);
}

hp_value hp_model_strcat(hp_use *u) {
    hp_value target = hp_argument_value(u, 0);
    hp_value added = hp_size_operation(u, u->lengths[1], HP_ADD, hp_size(1));
    hp_emit_write(u, 0, hp_add_bytes(u, target, u->lengths[0]), hp_exactly(added),
                  HP_UNKNOWN_BYTES);
    hp_terminate(u, 0, target,
                 hp_exactly(hp_size_operation(u, u->lengths[0], HP_ADD, u->lengths[1])));
    return target;
}

static void write_within(hp_use *u, hp_value size) {
    unsigned empty = hp_split(u, size, HP_NE, hp_size(0), HP_SIZE_TYPE);
    hp_write_string(u, 0, hp_argument_value(u, 0),
                    hp_up_to(hp_size_operation(u, size, HP_SUBTRACT, hp_size(1))));
    hp_rejoin(u, empty);
}

hp_value hp_model_strlcpy(hp_use *u) {
    write_within(u, hp_argument_value(u, 2));
    return hp_as_result(u, u->lengths[1]);
}

hp_value hp_model_strlcat(hp_use *u) {
    hp_value size = hp_argument_value(u, 2);
    unsigned full = hp_split(u, u->lengths[0], HP_LT, size, HP_SIZE_TYPE);
    write_within(u, size);
    hp_rejoin(u, full);
    return hp_as_result(u, hp_size_operation(u, u->lengths[0], HP_ADD, u->lengths[1]));
}

/* The NUL counts as a part of the string, so a character that may be 0 may be found there. */
hp_value hp_model_strchr(hp_use *u) {
    hp_value character = hp_argument_value(u, 1);
    if (is_known_byte(character, true))
        return hp_add_bytes(u, hp_argument_value(u, 0), hp_measure_argument(u, 0, (hp_value){0}));
    bool other = is_known_byte(character, false);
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

/* Puts a NUL somewhere in a string. The one at its end stays. */
static void cut_short(hp_use *u, hp_value start, hp_value length) {
    hp_write_string(u, 0, start, hp_up_to(length));
    hp_terminate(u, 0, hp_add_bytes(u, start, length), hp_exactly(hp_size(0)));
}

/* Ends a token somewhere in the string at `start`, and keeps in `rest` where to go on. */
static hp_value cut_token(hp_use *u, hp_value start, hp_lvalue rest) {
    hp_value length = hp_measure(u, 0, start, (hp_value){0});
    cut_short(u, start, length);
    hp_emit_store(u->b, rest, hp_somewhere_in(u, start, length));
    return length;
}

static unsigned split_unknowably(hp_use *u) {
    return hp_split(u, hp_settle(u, HP_NOBODY, hp_range(HP_SIZE_TYPE, 0, 1), (hp_value){0}), HP_NE,
                    hp_size(0), HP_SIZE_TYPE);
}

static hp_value next_token(hp_use *u, hp_lvalue rest) {
    hp_value start = hp_temporary(u->b, true);
    hp_value given = hp_argument_value(u, 0);
    unsigned continued = hp_split_null(u, 0, given);
    hp_emit_copy(u->b, u->call.cursor, start, given);
    unsigned begun = hp_otherwise(u, continued);
    hp_end_search(u); /* a call elsewhere may have begun the string */
    hp_emit_copy(u->b, u->call.cursor, start, hp_emit_load(u->b, rest));
    hp_rejoin(u, begun);
    hp_value length = cut_token(u, start, rest);
    unsigned none = split_unknowably(u);
    return hp_rejoin_with(u, hp_somewhere_in(u, start, length), none, hp_null());
}

hp_value hp_model_strtok(hp_use *u) {
    hp_type type = u->call.result;
    hp_global *rest = hp_library_object(u->b, u->call.declaration, "strtok()", type.size);
    return next_token(u, hp_lvalue_at(u->b, u->call.cursor, hp_address_of_global(rest), type));
}

hp_value hp_model_strtok_r(hp_use *u) {
    return next_token(u, hp_argument_target(u, 2, u->call.result));
}

hp_value hp_model_strsep(hp_use *u) {
    hp_lvalue rest = hp_argument_target(u, 0, u->call.result);
    hp_value start = hp_emit_load(u->b, rest);
    unsigned finished = hp_split_null(u, 0, start);
    cut_token(u, start, rest);
    unsigned more = split_unknowably(u);
    hp_emit_store(u->b, rest, hp_null());
    hp_rejoin(u, more);
    hp_rejoin(u, finished);
    return start;
}

/* POSIX's gives 0 once it has filled the buffer. GNU's gives that, or a string of its own. */
hp_value hp_model_strerror_r(hp_use *u) {
    hp_value buffer = hp_argument_value(u, 1);
    hp_value size = hp_argument_value(u, 2);
    bool gnu = u->call.result.kind == HP_POINTER_TYPE;
    hp_end_search(u);
    unsigned filled = hp_split_freely(u);
    hp_value other = gnu ? hp_library_string(u) : hp_failure_code(u);
    unsigned unfilled = hp_otherwise(u, filled);
    unsigned empty = hp_split(u, size, HP_NE, hp_size(0), HP_SIZE_TYPE);
    hp_terminate(u, 1, buffer, hp_up_to(hp_size_operation(u, size, HP_SUBTRACT, hp_size(1))));
    hp_rejoin(u, empty);
    return hp_rejoin_with(u, gnu ? buffer : hp_result_number(u, 0), unfilled, other);
}

/* The name is rewritten in place, and keeps its length. */
hp_value hp_model_mkstemp(hp_use *u) {
    hp_value name = hp_argument_value(u, 0);
    hp_write_string(u, 0, name, hp_exactly(u->lengths[0]));
    unsigned failed = hp_split_freely(u);
    if (u->call.result.kind == HP_POINTER_TYPE)
        return hp_rejoin_with(u, name, failed, hp_null());
    hp_number descriptor = hp_any(u->call.result.number);
    descriptor.low = 0;
    return hp_rejoin_with(u, hp_number_value(descriptor), failed, hp_result_number(u, -1));
}

/* POSIX's may cut the path short. It gives a part of that, or a string such as ".". */
hp_value hp_model_dirname(hp_use *u) {
    hp_value path = hp_argument_value(u, 0);
    unsigned own = hp_split_null(u, 0, path);
    hp_value length = hp_measure(u, 0, path, (hp_value){0});
    unsigned within = hp_otherwise(u, split_unknowably(u));
    hp_rejoin(u, own);
    hp_value constant = hp_library_string(u);
    own = hp_otherwise(u, within);
    cut_short(u, path, length);
    bool whole = strcmp(u->call.name, "dirname") == 0;
    return hp_rejoin_with(u, whole ? path : hp_somewhere_in(u, path, length), own, constant);
}

hp_value hp_model_strptime(hp_use *u) {
    return find_in_string(u, false, 0);
}
