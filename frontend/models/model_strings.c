#include "frontend/models/model_strings.h"

#include <string.h>

#include "frontend/models/model_handles.h"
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
    return hp_rejoin_with(u, hp_open_descriptor(u, u->call.result.number), failed,
                          hp_result_number(u, -1));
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
