#include "frontend/models/model_allocation.h"

#include "frontend/lower/scope.h"

enum { LONGEST_PATH = 4095 }; /* PATH_MAX on Linux, less the NUL */

hp_value hp_model_malloc(hp_use *u) {
    return hp_new_block(u, hp_argument_value(u, u->call.arguments.count - 1), HP_UNSET_BYTES,
                        (hp_value){0});
}

/* A product that wraps makes the call fail, as the largest size does. Where neither factor is
 * known, taking the wrapped product for the size only adds runs. */
static hp_value product_from(hp_use *u, unsigned first) {
    hp_value x = hp_argument_value(u, first);
    if (first + 1 == u->call.arguments.count)
        return hp_size_operation(u, x, HP_MULTIPLY, hp_size(1));
    hp_value y = hp_argument_value(u, first + 1);
    hp_value known = hp_is_known(x) ? x : y;
    if (hp_is_known(x) == hp_is_known(y) || (uint64_t)known.number.low <= 1)
        return hp_size_operation(u, x, HP_MULTIPLY, y);
    hp_value most = hp_size_operation(u, hp_size(-1), HP_DIVIDE, known);
    unsigned wraps = hp_split(u, hp_is_known(x) ? y : x, HP_LE, most, HP_SIZE_TYPE);
    return hp_rejoin_with(u, hp_size_operation(u, x, HP_MULTIPLY, y), wraps, hp_size(-1));
}

hp_value hp_model_calloc(hp_use *u) {
    return hp_new_block(u, product_from(u, 0), HP_ZERO_BYTES, (hp_value){0});
}

hp_value hp_model_free(hp_use *u) {
    hp_free_argument(u, 0, hp_argument_value(u, 0));
    return hp_unknown_result(u);
}

/* Some libraries free a block that is resized to nothing and return null, and others do not. */
static void refuse_no_bytes(hp_use *u, hp_value size) {
    unsigned some = hp_split(u, size, HP_EQ, hp_size(0), HP_SIZE_TYPE);
    if (hp_is_known(size) && size.number.low == 0)
        hp_unsupported(u->b, u->call.cursor, "resizing a block to 0 bytes");
    hp_rule_out(u, hp_format(u->b->arena, "'%s' is never asked to resize a block to 0 bytes",
                             u->call.name));
    u->b->here = some;
}

/* The block is always a new one: a program may not use the old pointer even if it has not moved. */
hp_value hp_model_realloc(hp_use *u) {
    hp_value old = hp_argument_value(u, 0);
    hp_value size = product_from(u, 1);
    unsigned fresh = hp_split_null(u, 0, old);
    refuse_no_bytes(u, size);
    hp_rejoin(u, fresh);
    hp_value block = hp_new_block(u, size, HP_UNSET_BYTES, (hp_value){0});
    unsigned failed = hp_split_null(u, 0, block);
    fresh = hp_split_null(u, 0, old);
    hp_emit(u->b, u->call.cursor,
            (hp_instruction){.opcode = HP_IR_MOVE,
                             .a = block,
                             .b = old,
                             .member = u->b->symbols->unnamed,
                             .subject = u->call.arguments.items[0].cursor});
    hp_free_argument(u, 0, old);
    hp_rejoin(u, fresh);
    hp_rejoin(u, failed);
    return block;
}

hp_value hp_model_posix_memalign(hp_use *u) {
    hp_value block = hp_model_malloc(u);
    unsigned failed = hp_split_null(u, 0, block);
    hp_emit_store(u->b, hp_argument_target(u, 0, hp_parameter_pointee(u, 0)), block);
    hp_number error = hp_any(u->call.result.number);
    error.low = 1;
    return hp_rejoin_with(u, hp_result_number(u, 0), failed, hp_number_value(error));
}

hp_value hp_model_alloca(hp_use *u) {
    return hp_allocate_until_return(u->b, u->call.cursor, hp_argument_value(u, 0));
}

static hp_value new_string(hp_use *u, hp_value length) {
    return hp_new_block(u, hp_size_operation(u, length, HP_ADD, hp_size(1)), HP_UNKNOWN_BYTES,
                        length);
}

hp_value hp_model_strdup(hp_use *u) {
    return new_string(u, u->lengths[0]);
}

static hp_value new_path(hp_use *u) {
    return new_string(u, hp_number_value(hp_range(HP_SIZE_TYPE, 1, HP_LONGEST_STRING)));
}

hp_value hp_model_new_path(hp_use *u) {
    unsigned failed = hp_split_freely(u);
    return hp_rejoin_with(u, new_path(u), failed, hp_null());
}

/* Argument `n` is null, or a buffer of `size` bytes. */
static hp_value give_path(hp_use *u, unsigned n, hp_value size) {
    hp_value buffer = hp_argument_value(u, n);
    hp_value path = hp_temporary(u->b, true);
    unsigned absent = hp_split_null(u, n, buffer);
    hp_emit_write(u, n, buffer, hp_up_to(size), HP_UNKNOWN_BYTES);
    hp_rejoin(u, absent);
    unsigned failed = hp_split_freely(u);
    absent = hp_split_null(u, n, buffer);
    hp_split(u, size, HP_NE, hp_size(0), HP_SIZE_TYPE); /* no path fits in nothing */
    hp_terminate(u, n, buffer, hp_up_to(hp_size_operation(u, size, HP_SUBTRACT, hp_size(1))));
    hp_emit_copy(u->b, u->call.cursor, path, buffer);
    unsigned filled = hp_otherwise(u, absent);
    hp_emit_copy(u->b, u->call.cursor, path, new_path(u));
    hp_rejoin(u, filled);
    return hp_rejoin_with(u, path, failed, hp_null());
}

hp_value hp_model_getcwd(hp_use *u) {
    return give_path(u, 0, hp_argument_value(u, 1));
}

hp_value hp_model_realpath(hp_use *u) {
    return give_path(u, 1, hp_size(LONGEST_PATH + 1));
}
