#include "frontend/models/model_handles.h"

#include "frontend/lower/unknown.h"

static hp_value stream_size(const hp_use *u) {
    int64_t size = hp_pointee(u->call.result).size;
    return hp_size(size > 0 ? size : 1);
}

static hp_value any_descriptor(hp_number_type type) {
    return hp_number_value(hp_range(type, 0, INT32_MAX));
}

hp_value hp_open_stream(hp_use *u) {
    return hp_emit_value(
        u->b, u->call.cursor, true,
        (hp_instruction){
            .opcode = HP_IR_ALLOCATE, .a = stream_size(u), .may_fail = true, .handle = true});
}

hp_value hp_open_descriptor(hp_use *u, hp_number_type type) {
    return hp_emit_value(
        u->b, u->call.cursor, false,
        (hp_instruction){
            .opcode = HP_IR_ALLOCATE, .a = hp_size(1), .c = any_descriptor(type), .handle = true});
}

static hp_instruction *emit_for(hp_use *u, unsigned n, hp_opcode opcode) {
    hp_value value = hp_argument_value(u, n);
    return hp_emit(u->b, u->call.cursor,
                   (hp_instruction){
                       .opcode = opcode, .a = value, .subject = u->call.arguments.items[n].cursor});
}

void hp_close_argument(hp_use *u, unsigned n) {
    hp_instruction *close = emit_for(u, n, HP_IR_FREE);
    close->handle = true;
    close->text = close->a.pointer ? "closing what no known function has opened"
                                   : "closing the descriptor of a stream";
}

void hp_use_descriptor_argument(hp_use *u, unsigned n) {
    emit_for(u, n, HP_IR_USE_DESCRIPTOR);
}

void hp_lend_descriptors(hp_use *u) {
    for (unsigned n = 0; n < u->call.arguments.count; n++) {
        hp_argument given = u->call.arguments.items[n];
        if (given.value.kind == HP_SLOT_VALUE && !given.value.pointer &&
            given.type.kind == HP_INTEGER_TYPE)
            emit_for(u, n, HP_IR_USE_DESCRIPTOR)->writes = true;
    }
}

hp_value hp_model_freopen(hp_use *u) {
    unsigned done = hp_split_freely(u);
    hp_close_argument(u, 2);
    return hp_rejoin_with(u, hp_null(), done, hp_argument_value(u, 2));
}

static hp_value share(hp_use *u, hp_value other) {
    hp_value from = hp_argument_value(u, 0);
    return hp_emit_value(u->b, u->call.cursor, u->call.result.kind == HP_POINTER_TYPE,
                         (hp_instruction){.opcode = HP_IR_SHARE_HANDLE, .a = from, .b = other});
}

hp_value hp_model_fdopen(hp_use *u) {
    hp_value failure = hp_null();
    failure.number.kind = HP_MARKED;
    unsigned failed = hp_split_freely(u);
    return hp_rejoin_with(u, share(u, stream_size(u)), failed, failure);
}

hp_value hp_model_fileno(hp_use *u) {
    return share(u, hp_number_value(hp_range(u->call.result.number, -1, INT32_MAX)));
}

/* The array is the only pointer among the arguments. */
hp_value hp_model_pipe(hp_use *u) {
    unsigned n = 0;
    while (!hp_gives_pointer(u->call.arguments.items[n].type))
        n++;
    hp_type end = hp_parameter_pointee(u, n);
    unsigned failed = hp_split_freely(u);
    for (int64_t k = 0; k < 2; k++) {
        hp_lvalue place = hp_argument_target(u, n, end);
        place.offset += k * end.size;
        hp_emit_store(u->b, place, hp_open_descriptor(u, end.number));
    }
    return hp_rejoin_with(u, hp_result_number(u, 0), failed, hp_result_number(u, -1));
}

/* The second descriptor need not be open, but a closed one would come back to life. */
hp_value hp_model_dup2(hp_use *u) {
    emit_for(u, 1, HP_IR_USE_DESCRIPTOR)->may_fail = true;
    unsigned failed = hp_split_freely(u);
    return hp_rejoin_with(u, hp_argument_value(u, 1), failed, hp_result_number(u, -1));
}

/* With MSG_TRUNC the result is the length of the datagram, which may be more than was stored. */
hp_value hp_model_recv(hp_use *u) {
    enum { TRUNCATE = 0x20 };
    hp_value flags = hp_argument_value(u, 3);
    hp_number range = hp_any(u->call.result.number);
    range.low = -1;
    hp_pass_words(u);
    if (hp_is_known(flags) && !(flags.number.low & TRUNCATE))
        return hp_settle(u, HP_ENVIRONMENT, range, hp_argument_value(u, 2));
    hp_value count = hp_temporary(u->b, false);
    unsigned search = hp_split_modes(u);
    hp_emit_copy(u->b, u->call.cursor, count, hp_number_value(range));
    unsigned proof = hp_otherwise(u, search);
    hp_emit_copy(u->b, u->call.cursor, count,
                 hp_settle(u, HP_ENVIRONMENT, range, hp_argument_value(u, 2)));
    hp_rejoin(u, proof);
    return count;
}
