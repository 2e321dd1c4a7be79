#include "frontend/models/model_builtins.h"

#include <string.h>

#include "frontend/lower/expression.h"
#include "frontend/lower/operator.h"
#include "frontend/models/library.h"

enum { SMALLEST_RAND_MAX = 32767 };

bool hp_is_reserved(const hp_task_rules *rules, const char *name) {
    if (rules->in_force)
        return rules->forbidden && strcmp(name, rules->forbidden) == 0;
    return hp_is_among(name, "reach_error __VERIFIER_error");
}

static hp_value lower_failure(hp_use *u) {
    const hp_task_rules *rules = &u->b->symbols->module->rules;
    bool forbidden = rules->in_force && hp_is_reserved(rules, u->call.name);
    if (forbidden && u->call.arguments.count) /* they may never let it be called */
        return hp_unsupported(u->b, u->call.cursor, "a forbidden call with arguments");
    hp_instruction failure = {.opcode = rules->in_force && !forbidden ? HP_IR_EXIT : HP_IR_FAIL};
    if (u->call.arguments.count)
        failure.text = hp_argument_text(u, 0);
    hp_emit(u->b, u->call.cursor, failure);
    hp_halt(u->b);
    return hp_unknown_result(u);
}

static hp_value lower_assume(hp_use *u) {
    if (u->call.arguments.count != 1)
        return hp_unsupported(u->b, u->call.cursor, "this assumption");
    unsigned holds = hp_new_location(u->b);
    hp_lower_condition(u->b, u->call.arguments.items[0].cursor, holds, hp_new_location(u->b));
    u->b->here = holds;
    return hp_unknown_result(u);
}

static hp_value pick_from(hp_use *u, hp_number range, hp_number picked) {
    return hp_emit_value(u->b, u->call.cursor, false,
                         (hp_instruction){.opcode = HP_IR_INPUT,
                                          .a = hp_number_value(range),
                                          .b = hp_number_value(picked)});
}

/* An optimiser may find more constants than the parser does, but need not. */
static hp_value lower_constant_p(hp_use *u) {
    int64_t value = 0;
    if (hp_evaluate_integer(u->call.cursor, &value) && value)
        return hp_result_number(u, 1);
    hp_number_type type = u->call.result.number;
    return pick_from(u, hp_range(type, 0, 1), hp_range(type, 0, 0));
}

static hp_value lower_unknown(hp_use *u) {
    return hp_unknown_result(u);
}

/* It may not evaluate its arguments, so no fault may be found in them. */
static hp_value lower_other_builtin(hp_use *u) {
    return hp_unsupported(u->b, u->call.cursor, hp_format(u->b->arena, "'%s'", u->call.name));
}

static const struct {
    const char *names;
    hp_value (*lower)(hp_use *u);
} unevaluated[] = {
    {"__assert_fail __assert_perror_fail __assert reach_error __VERIFIER_error", lower_failure},
    {"__VERIFIER_assume", lower_assume},
    {"__builtin_constant_p", lower_constant_p},
    {"__builtin_object_size __builtin_dynamic_object_size __builtin_classify_type __builtin_assume",
     lower_unknown},
    {"__builtin_* __sync_* __atomic_* __c11_atomic_*", lower_other_builtin},
};

static unsigned row_for(const char *name) {
    unsigned row = 0;
    while (row < HP_COUNT(unevaluated) && !hp_is_among(name, unevaluated[row].names))
        row++;
    return row;
}

bool hp_is_unevaluated(const char *name) {
    return row_for(name) < HP_COUNT(unevaluated);
}

bool hp_lower_unevaluated(hp_builder *b, CXCursor call, CXCursor declaration, hp_value *result) {
    const char *name = hp_spelling(b->arena, declaration);
    bool reserved = hp_is_reserved(&b->symbols->module->rules, name);
    if (!reserved && (!hp_is_unevaluated(name) || hp_find_model(b->arena, declaration) ||
                      hp_defines_function(b->symbols, declaration)))
        return false;
    hp_call written = {
        .cursor = call, .declaration = declaration, .name = name, .result = hp_type_of(call)};
    for (int n = 0; n < clang_Cursor_getNumArguments(call); n++)
        HP_PUSH(b->arena, written.arguments,
                (hp_argument){.cursor = clang_Cursor_getArgument(call, (unsigned)n)});
    hp_use u = hp_use_of(b, &written);
    *result = reserved ? lower_failure(&u) : unevaluated[row_for(name)].lower(&u);
    return true;
}

hp_value hp_model_first_argument(hp_use *u) {
    return hp_argument_value(u, 0);
}

hp_value hp_model_nondet(hp_use *u) {
    if (u->call.result.kind != HP_INTEGER_TYPE)
        return hp_unknown_result(u);
    return hp_settle(u, HP_ENVIRONMENT, hp_any(u->call.result.number), (hp_value){0});
}

/* A proof covers any RAND_MAX, and a failing run needs no more than the standard promises. */
hp_value hp_model_rand(hp_use *u) {
    hp_number_type type = u->call.result.number;
    return pick_from(u, hp_range(type, 0, INT32_MAX), hp_range(type, 0, SMALLEST_RAND_MAX));
}

hp_value hp_model_abs(hp_use *u) {
    hp_number_type type = u->call.result.number;
    hp_value x = hp_as_result(u, hp_argument_value(u, 0));
    unsigned unknown = hp_split_for_search(u);
    unsigned positive = hp_split(u, x, HP_LT, hp_result_number(u, 0), type);
    hp_value negated =
        hp_arithmetic(u->b, u->call.cursor, HP_SUBTRACT, type, hp_result_number(u, 0), x);
    return hp_rejoin_with(u, hp_rejoin_with(u, negated, positive, x), unknown,
                          hp_unknown_result(u));
}

static void require(hp_use *u, hp_value x, hp_relation relation, int64_t y, hp_number_type type,
                    unsigned otherwise) {
    unsigned holds = hp_otherwise(u, hp_split(u, x, relation, hp_size(y), type));
    hp_go_to(u->b, otherwise);
    u->b->here = holds;
}

/* Exact for small operands that are not negative, whose true result is a 64-bit number. */
static hp_value checked_operation(hp_use *u, hp_operator op) {
    hp_type type = hp_parameter_pointee(u, 2);
    if (type.kind != HP_INTEGER_TYPE)
        return hp_unsupported(u->b, u->call.cursor, "arithmetic on this type");
    hp_lvalue target = hp_argument_target(u, 2, type);
    hp_value x = hp_argument_value(u, 0);
    hp_value y = hp_argument_value(u, 1);
    unsigned unknown = hp_split_for_search(u);
    require(u, x, HP_LE, INT32_MAX, HP_SIZE_TYPE, unknown);
    require(u, y, HP_LE, INT32_MAX, HP_SIZE_TYPE, unknown);
    hp_value exact = hp_arithmetic(u->b, u->call.cursor, op, HP_INT64, x, y);
    hp_number all = hp_any(type.number);
    require(u, exact, HP_GE, all.low, HP_INT64, unknown);
    require(u, exact, HP_LE, all.high < 0 ? INT64_MAX : all.high, HP_INT64, unknown);
    hp_emit_store(u->b, target, exact);
    unsigned fits = hp_otherwise(u, unknown);
    hp_emit_fill(u->b, target, HP_UNKNOWN_BYTES);
    unknown = hp_otherwise(u, fits);
    return hp_rejoin_with(u, hp_result_number(u, 0), unknown, hp_unknown_result(u));
}

hp_value hp_model_add_overflow(hp_use *u) {
    return checked_operation(u, HP_ADD);
}

hp_value hp_model_sub_overflow(hp_use *u) {
    return checked_operation(u, HP_SUBTRACT);
}

hp_value hp_model_mul_overflow(hp_use *u) {
    return checked_operation(u, HP_MULTIPLY);
}
