#include "frontend/models/model_effects.h"

#include <string.h>

#include "frontend/lower/expression.h"
#include "frontend/lower/operator.h"

hp_use hp_use_of(hp_builder *b, const hp_call *call) {
    return (hp_use){.b = b,
                    .call = *call,
                    .storage = HP_ON_HEAP,
                    .lengths = HP_NEW_ARRAY(b->arena, hp_value, call->arguments.count)};
}

static CXCursor cursor_of(const hp_use *u, unsigned n) {
    return u->call.arguments.items[n].cursor;
}

static hp_instruction *emit(hp_use *u, hp_instruction instruction) {
    return hp_emit(u->b, u->call.cursor, instruction);
}

hp_value hp_argument_value(hp_use *u, unsigned n) {
    hp_value value = u->call.arguments.items[n].value;
    return value.kind == HP_NO_VALUE ? hp_lower_value(u->b, cursor_of(u, n)) : value;
}

const char *hp_argument_text(const hp_use *u, unsigned n) {
    const char *spelling = hp_literal_text(u->b->arena, cursor_of(u, n));
    return spelling && *spelling == '"' ? hp_literal_characters(u->b->arena, cursor_of(u, n))
                                        : NULL;
}

hp_lvalue hp_argument_target(hp_use *u, unsigned n, hp_type type) {
    hp_lvalue target = hp_lvalue_at(u->b, u->call.cursor, hp_argument_value(u, n), type);
    target.subject = cursor_of(u, n);
    return target;
}

hp_type hp_parameter_pointee(const hp_use *u, unsigned n) {
    return hp_pointee(u->call.arguments.items[n].type);
}

hp_type hp_written_pointee(const hp_use *u, unsigned n) {
    CXCursor cursor = hp_stripped(cursor_of(u, n));
    while (clang_getCursorKind(cursor) == CXCursor_CStyleCastExpr &&
           hp_gives_pointer(hp_type_of(hp_last_child(cursor))))
        cursor = hp_stripped(hp_last_child(cursor));
    return hp_pointee(hp_type_of(cursor));
}

hp_value hp_size_operation(hp_use *u, hp_value x, hp_operator op, hp_value y) {
    int64_t neutral = op == HP_MULTIPLY;
    if (hp_is_known(y) && y.number.low == neutral)
        return x;
    if (hp_is_known(x) && x.number.low == neutral && op != HP_SUBTRACT)
        return y;
    return hp_arithmetic(u->b, u->call.cursor, op, HP_SIZE_TYPE, x, y);
}

hp_value hp_result_number(const hp_use *u, int64_t n) {
    hp_value value = hp_number_value(hp_exact(u->call.result.number, n));
    value.pointer = u->call.result.kind == HP_POINTER_TYPE;
    return value;
}

hp_value hp_as_result(hp_use *u, hp_value value) {
    return hp_arithmetic(u->b, u->call.cursor, HP_CONVERT, u->call.result.number, value,
                         (hp_value){0});
}

hp_value hp_unknown_result(const hp_use *u) {
    hp_value value = hp_number_value(hp_any(u->call.result.number));
    value.pointer = u->call.result.kind == HP_POINTER_TYPE;
    return value;
}

hp_value hp_failure_code(const hp_use *u) {
    hp_value code = hp_unknown_result(u);
    code.number.nonzero = true;
    return code;
}

static hp_value input(hp_use *u, hp_chooser chooser, hp_number range) {
    hp_instruction choice = {.opcode = HP_IR_INPUT, .a = hp_number_value(range)};
    for (unsigned n = 0; chooser == HP_CONTENTS && n < u->call.arguments.count; n++) {
        const hp_argument *argument = &u->call.arguments.items[n];
        /* A literal's bytes are fixed, so they leave nothing to choose. */
        if (argument->value.pointer && !hp_is_null(argument->value) &&
            hp_parameter_pointee(u, n).kind != HP_POINTER_TYPE)
            HP_PUSH(u->b->arena, choice.values, argument->value);
    }
    if (chooser == HP_NOBODY || (chooser == HP_CONTENTS && !choice.values.count))
        return choice.a;
    return hp_emit_value(u->b, u->call.cursor, false, choice);
}

hp_value hp_settle(hp_use *u, hp_chooser chooser, hp_number range, hp_value limit) {
    if (limit.kind == HP_CONSTANT_VALUE && limit.number.low >= 0 && limit.number.high >= 0 &&
        limit.number.high >= range.low && (limit.number.high < range.high || range.high < 0))
        range.high = limit.number.high;
    hp_value value = input(u, chooser, range);
    if (limit.kind != HP_SLOT_VALUE)
        return value;
    if (value.kind == HP_CONSTANT_VALUE)
        value = hp_emit_value(u->b, u->call.cursor, false,
                              (hp_instruction){.opcode = HP_IR_COPY, .a = value});
    /* Comparing an unknown number would end a search, which can do without the limit. */
    unsigned unlimited = chooser == HP_ENVIRONMENT ? hp_new_location(u->b) : hp_split_modes(u);
    hp_split(u, value, HP_LE, limit, range.low < 0 ? HP_INT64 : HP_SIZE_TYPE);
    hp_rejoin(u, unlimited);
    return value;
}

static hp_instruction access_to(const hp_use *u, hp_opcode opcode, unsigned n, hp_value pointer,
                                hp_length count) {
    return (hp_instruction){.opcode = opcode,
                            .a = pointer,
                            .b = count.bytes,
                            .at_most = count.at_most,
                            .type = HP_SIZE_TYPE,
                            .member = u->b->symbols->unnamed,
                            .subject = cursor_of(u, n)};
}

hp_value hp_measure(hp_use *u, unsigned n, hp_value pointer, hp_value bound) {
    return hp_emit_value(u->b, u->call.cursor, false,
                         access_to(u, HP_IR_STRING, n, pointer, hp_exactly(bound)));
}

hp_value hp_measure_argument(hp_use *u, unsigned n, hp_value bound) {
    const char *text = hp_argument_text(u, n);
    if (!text || (bound.kind != HP_NO_VALUE && !hp_is_known(bound)))
        return hp_measure(u, n, hp_argument_value(u, n), bound);
    bool cut = bound.kind != HP_NO_VALUE && (uint64_t)bound.number.low < strlen(text);
    return hp_size(cut ? bound.number.low : (int64_t)strlen(text));
}

void hp_emit_read(hp_use *u, unsigned n, hp_value pointer, hp_length count) {
    emit(u, access_to(u, HP_IR_READ, n, pointer, count));
}

void hp_require_object(hp_use *u, unsigned n) {
    hp_emit_read(u, n, hp_argument_value(u, n), (hp_length){0});
}

void hp_emit_write(hp_use *u, unsigned n, hp_value pointer, hp_length count, hp_contents contents) {
    hp_instruction fill = access_to(u, HP_IR_FILL, n, pointer, count);
    fill.contents = contents;
    if (!count.at_most && hp_is_known(fill.b) && fill.b.number.low > 0 &&
        fill.b.number.low <= INT32_MAX) {
        fill.size = fill.b.number.low;
        fill.b = (hp_value){0};
    }
    emit(u, fill);
}

void hp_terminate(hp_use *u, unsigned n, hp_value pointer, hp_length length) {
    emit(u, access_to(u, HP_IR_TERMINATE, n, pointer, length));
}

void hp_write_string(hp_use *u, unsigned n, hp_value pointer, hp_length length) {
    hp_length size = {hp_size_operation(u, length.bytes, HP_ADD, hp_size(1)), length.at_most};
    hp_emit_write(u, n, pointer, size, HP_UNKNOWN_BYTES);
    hp_terminate(u, n, pointer, length);
}

hp_value hp_add_bytes(hp_use *u, hp_value pointer, hp_value bytes) {
    if (hp_is_known(bytes) && bytes.number.low == 0)
        return pointer;
    return hp_emit_value(
        u->b, u->call.cursor, true,
        (hp_instruction){.opcode = HP_IR_OFFSET, .op = HP_ADD, .a = pointer, .b = bytes});
}

hp_value hp_somewhere_in(hp_use *u, hp_value pointer, hp_value limit) {
    return hp_add_bytes(
        u, pointer, hp_settle(u, HP_NOBODY, hp_range(HP_SIZE_TYPE, 0, HP_LONGEST_STRING), limit));
}

hp_value hp_new_block(hp_use *u, hp_value size, hp_contents contents, hp_value length) {
    return hp_emit_value(u->b, u->call.cursor, true,
                         (hp_instruction){.opcode = HP_IR_ALLOCATE,
                                          .a = size,
                                          .b = length,
                                          .storage = u->storage,
                                          .may_fail = u->storage != HP_ON_HEAP,
                                          .contents = contents});
}

void hp_free_argument(hp_use *u, unsigned n, hp_value block) {
    emit(u, (hp_instruction){.opcode = HP_IR_FREE, .a = block, .subject = cursor_of(u, n)});
}

void hp_disown_in_search(hp_use *u, hp_value pointer) {
    unsigned proof = hp_otherwise(u, hp_split_modes(u));
    emit(u, (hp_instruction){.opcode = HP_IR_DISOWN, .a = pointer});
    hp_rejoin(u, proof);
}

/* Like two literals, two such strings may or may not be one array. */
hp_value hp_library_string(hp_use *u) {
    return hp_emit_value(
        u->b, u->call.cursor, true,
        (hp_instruction){.opcode = HP_IR_ALLOCATE,
                         .a = hp_number_value(hp_range(HP_SIZE_TYPE, 1, INT32_MAX)),
                         .b = hp_number_value(hp_range(HP_SIZE_TYPE, 0, INT32_MAX - 1)),
                         .storage = HP_STRING_LITERAL,
                         .contents = HP_UNKNOWN_BYTES});
}

hp_value hp_outside_memory(hp_use *u) {
    hp_assume_in_proof(u, hp_format(u->b->arena,
                                    "the memory that '%s' gives is used as its manual allows, and "
                                    "only while it is valid",
                                    u->call.name));
    return hp_emit_value(u->b, u->call.cursor, true, (hp_instruction){.opcode = HP_IR_OUTSIDE});
}

hp_global *hp_library_object(hp_builder *b, CXCursor declaration, const char *name, int64_t size) {
    uint64_t hash = hp_hash_text(name, strlen(name));
    unsigned probe = 0;
    hp_global *global = NULL;
    while ((global = hp_table_next(&b->symbols->library, hash, &probe)))
        if (strcmp(global->name, name) == 0)
            return global;
    hp_module *module = b->symbols->module;
    global = HP_NEW(module->arena, hp_global);
    *global = (hp_global){.name = name,
                          .cursor = declaration,
                          .index = module->globals.count,
                          .size = size,
                          .defined = true};
    HP_PUSH(module->arena, module->globals, global);
    hp_table_add(&b->symbols->library, module->arena, hash, global);
    return global;
}

static unsigned split_at(hp_builder *b, CXCursor cursor, hp_value x, hp_relation relation,
                         hp_value y, hp_number_type type) {
    unsigned yes = hp_new_location(b);
    unsigned no = hp_new_location(b);
    bool quiet = b->quiet;
    b->quiet = true;
    hp_emit_test(b, cursor, x, relation, y, type, yes, no);
    b->quiet = quiet;
    b->here = yes;
    return no;
}

unsigned hp_split(hp_use *u, hp_value x, hp_relation relation, hp_value y, hp_number_type type) {
    return split_at(u->b, u->call.cursor, x, relation, y, type);
}

unsigned hp_split_null(hp_use *u, unsigned n, hp_value pointer) {
    if (pointer.kind == HP_GLOBAL_ADDRESS)
        return hp_new_location(u->b);
    CXCursor cursor = n < u->call.arguments.count ? cursor_of(u, n) : u->call.cursor;
    return split_at(u->b, cursor, pointer, HP_NE, hp_null(), HP_INT64);
}

static unsigned split_by(hp_use *u, hp_instruction here, hp_instruction there) {
    unsigned from = u->b->here;
    unsigned other = emit(u, there)->to;
    u->b->here = from;
    emit(u, here);
    return other;
}

static const hp_instruction ANY_RUN = {.opcode = HP_IR_SKIP};
static const hp_instruction PROOF_ONLY = {.opcode = HP_IR_IN_PROOF, .holds = true};
static const hp_instruction SEARCH_ONLY = {.opcode = HP_IR_IN_PROOF};

unsigned hp_split_modes(hp_use *u) {
    return split_by(u, PROOF_ONLY, SEARCH_ONLY);
}

unsigned hp_split_freely(hp_use *u) {
    return split_by(u, ANY_RUN, ANY_RUN);
}

unsigned hp_split_rarely(hp_use *u) {
    return split_by(u, ANY_RUN, PROOF_ONLY);
}

unsigned hp_split_for_search(hp_use *u) {
    return split_by(u, ANY_RUN, SEARCH_ONLY);
}

unsigned hp_otherwise(hp_use *u, unsigned other) {
    unsigned reached = u->b->here;
    u->b->here = other;
    return reached;
}

void hp_rejoin(hp_use *u, unsigned other) {
    hp_go_to(u->b, other);
    u->b->here = other;
}

hp_value hp_rejoin_with(hp_use *u, hp_value value, unsigned other, hp_value fallback) {
    hp_value result = hp_temporary(u->b, value.pointer);
    hp_emit_copy(u->b, u->call.cursor, result, value);
    unsigned first = hp_otherwise(u, other);
    hp_emit_copy(u->b, u->call.cursor, result, fallback);
    hp_rejoin(u, first);
    return result;
}

void hp_end_search(hp_use *u) {
    emit(u, PROOF_ONLY);
}

hp_instruction *hp_assume_in_proof(hp_use *u, const char *text) {
    unsigned search = hp_split_modes(u);
    hp_instruction *assumption = emit(u, (hp_instruction){.opcode = HP_IR_SUPPOSE, .text = text});
    hp_rejoin(u, search);
    return assumption;
}

void hp_rule_out(hp_use *u, const char *text) {
    emit(u, (hp_instruction){.opcode = HP_IR_SUPPOSE, .text = text});
    hp_halt(u->b);
}

void hp_end_run(hp_use *u) {
    emit(u, (hp_instruction){.opcode = HP_IR_EXIT});
    hp_halt(u->b);
}
