#include "frontend/lower/library.h"

#include <string.h>

#include "frontend/lower/expression.h"
#include "frontend/lower/lvalue.h"
#include "frontend/lower/operator.h"
#include "frontend/lower/printing.h"

enum { SMALLEST_RAND_MAX = 32767 };

static CXCursor argument(CXCursor call, unsigned index) {
    return clang_Cursor_getArgument(call, index);
}

static hp_value unknown_result(CXCursor call) {
    hp_type type = hp_type_of(call);
    hp_value result = hp_number_value(hp_any(type.number));
    result.pointer = type.kind == HP_POINTER_TYPE;
    return result;
}

static hp_value allocate(hp_builder *b, CXCursor call, hp_value size, hp_contents contents) {
    return hp_emit_value(
        b, call, true,
        (hp_instruction){
            .opcode = HP_IR_ALLOCATE, .a = size, .storage = HP_ON_HEAP, .contents = contents});
}

static hp_value lower_malloc(hp_builder *b, CXCursor call) {
    return allocate(b, call, hp_lower_value(b, argument(call, 0)), HP_UNSET_BYTES);
}

static hp_value lower_calloc(hp_builder *b, CXCursor call) {
    hp_value count = hp_lower_value(b, argument(call, 0));
    hp_value size = hp_lower_value(b, argument(call, 1));
    if (!hp_is_known(count) || count.number.low != 1)
        size =
            hp_arithmetic(b, call, HP_MULTIPLY, hp_type_of(argument(call, 1)).number, count, size);
    return allocate(b, call, size, HP_ZERO_BYTES);
}

static hp_value lower_free(hp_builder *b, CXCursor call) {
    hp_value block = hp_lower_value(b, argument(call, 0));
    hp_emit(b, call,
            (hp_instruction){.opcode = HP_IR_FREE, .a = block, .subject = argument(call, 0)});
    return unknown_result(call);
}

static hp_value lower_memset(hp_builder *b, CXCursor call) {
    hp_value start = hp_lower_value(b, argument(call, 0));
    hp_value byte = hp_lower_value(b, argument(call, 1));
    hp_value size = hp_lower_value(b, argument(call, 2));
    if (!hp_is_known(size) || size.number.low <= 0 || size.number.low > INT32_MAX)
        return hp_unsupported(b, call, "'memset' with a size that is not a positive constant");
    hp_lvalue bytes = hp_lvalue_at(b, call, start, (hp_type){.size = size.number.low});
    bytes.subject = argument(call, 0);
    hp_emit_fill(b, bytes,
                 hp_is_known(byte) && !byte.number.low ? HP_ZERO_BYTES : HP_UNKNOWN_BYTES);
    return start;
}

/* For a function that touches none of the program's memory. */
static hp_value lower_arguments(hp_builder *b, CXCursor call) {
    for (int i = 0; i < clang_Cursor_getNumArguments(call); i++)
        hp_lower_value(b, argument(call, (unsigned)i));
    return unknown_result(call);
}

static hp_value lower_exit(hp_builder *b, CXCursor call) {
    lower_arguments(b, call);
    hp_emit(b, call, (hp_instruction){.opcode = HP_IR_EXIT});
    hp_halt(b);
    return unknown_result(call);
}

/* Without the quotes around it, and the backslashes before quotes and backslashes in it. */
static const char *unquoted(hp_arena *arena, const char *literal) {
    char *text = HP_NEW_ARRAY(arena, char, strlen(literal));
    char *next = text;
    for (const char *at = literal + 1; at[1]; at++) {
        at += at[0] == '\\' && (at[1] == '"' || at[1] == '\\');
        *next++ = *at;
    }
    return text;
}

static hp_value lower_failure(hp_builder *b, CXCursor call) {
    hp_instruction failure = {.opcode = HP_IR_FAIL};
    const char *text =
        clang_Cursor_getNumArguments(call) ? hp_literal_text(b->arena, argument(call, 0)) : NULL;
    if (text && *text == '"')
        failure.text = unquoted(b->arena, text);
    hp_emit(b, call, failure);
    hp_halt(b);
    return unknown_result(call);
}

static hp_value lower_assume(hp_builder *b, CXCursor call) {
    unsigned holds = hp_new_location(b);
    hp_lower_condition(b, argument(call, 0), holds, hp_new_location(b));
    b->here = holds;
    return unknown_result(call);
}

static hp_value input(hp_builder *b, CXCursor call, hp_number range) {
    return hp_emit_value(b, call, false,
                         (hp_instruction){.opcode = HP_IR_INPUT, .a = hp_number_value(range)});
}

static hp_value lower_nondet(hp_builder *b, CXCursor call) {
    hp_type type = hp_type_of(call);
    return type.kind == HP_INTEGER_TYPE ? input(b, call, hp_any(type.number))
                                        : unknown_result(call);
}

/* A proof covers any RAND_MAX, and a failing run needs no more than the standard promises. */
static hp_value lower_rand(hp_builder *b, CXCursor call) {
    hp_number_type type = hp_type_of(call).number;
    hp_value result = input(b, call, hp_range(type, 0, hp_any(type).high));
    b->function->code.items[b->function->code.count - 1]->b =
        hp_number_value(hp_range(type, 0, SMALLEST_RAND_MAX));
    return result;
}

static hp_value lower_expect(hp_builder *b, CXCursor call) {
    hp_value value = hp_lower_value(b, argument(call, 0));
    hp_lower_value(b, argument(call, 1));
    return value;
}

static hp_value lower_puts(hp_builder *b, CXCursor call) {
    hp_lower_printed_string(b, call, argument(call, 0));
    return unknown_result(call);
}

static hp_value lower_fputs(hp_builder *b, CXCursor call) {
    hp_lower_printed_string(b, call, argument(call, 0));
    hp_lower_stream(b, call, argument(call, 1));
    return unknown_result(call);
}

static hp_value lower_fputc(hp_builder *b, CXCursor call) {
    hp_lower_value(b, argument(call, 0));
    hp_lower_stream(b, call, argument(call, 1));
    return unknown_result(call);
}

static hp_value lower_fflush(hp_builder *b, CXCursor call) {
    hp_lower_stream(b, call, argument(call, 0));
    return unknown_result(call);
}

/* A fortified version takes a flag before the format. */
static hp_value lower_format_from(hp_builder *b, CXCursor call, unsigned index) {
    if (hp_type_of(argument(call, index)).kind == HP_INTEGER_TYPE)
        hp_lower_value(b, argument(call, index++));
    hp_lower_format(b, call, index);
    return unknown_result(call);
}

static hp_value lower_printf(hp_builder *b, CXCursor call) {
    return lower_format_from(b, call, 0);
}

static hp_value lower_fprintf(hp_builder *b, CXCursor call) {
    hp_lower_stream(b, call, argument(call, 0));
    return lower_format_from(b, call, 1);
}

static const hp_model models[] = {
    {"malloc", "pi", lower_malloc, false},
    {"calloc", "pii", lower_calloc, false},
    {"free", ".p", lower_free, false},
    {"memset", "ppii", lower_memset, false},
    {"exit", ".i", lower_exit, false},
    {"_Exit", ".i", lower_exit, false},
    {"_exit", ".i", lower_exit, false},
    {"abort", ".", lower_exit, false},
    {"__builtin_trap", ".", lower_exit, false},
    {"__builtin_expect", "iii", lower_expect, false},
    {"__assert_fail", ".*", lower_failure, false},
    {"reach_error", ".*", lower_failure, true},
    {"__VERIFIER_error", ".*", lower_failure, true},
    {"__VERIFIER_assume", "..", lower_assume, false},
    {"__VERIFIER_nondet_*", ".", lower_nondet, false},
    {"rand", "i", lower_rand, false},
    {"srand", ".i", lower_arguments, false},
    {"__builtin_prefetch", ".p*", lower_arguments, false},
    {"printf", "ip*", lower_printf, false},
    {"__printf_chk", "iip*", lower_printf, false},
    {"fprintf", "ipp*", lower_fprintf, false},
    {"__fprintf_chk", "ipip*", lower_fprintf, false},
    {"puts", "ip", lower_puts, false},
    {"perror", ".p", lower_puts, false},
    {"fputs", "ipp", lower_fputs, false},
    {"putchar", "ii", lower_arguments, false},
    {"fputc", "iip", lower_fputc, false},
    {"putc", "iip", lower_fputc, false},
    {"fflush", "ip", lower_fflush, false},
};

static const char builtin[] = "__builtin_";

bool hp_is_builtin(const char *name) {
    return strncmp(name, builtin, sizeof builtin - 1) == 0;
}

const hp_model *hp_model_named(const char *name) {
    for (unsigned i = 0; i < HP_COUNT(models); i++) {
        size_t length = strlen(models[i].name);
        if (strncmp(name, models[i].name,
                    models[i].name[length - 1] == '*' ? length - 1 : length + 1) == 0)
            return &models[i];
    }
    return hp_is_builtin(name) ? hp_model_named(name + sizeof builtin - 1) : NULL;
}

static bool has_type(CXCursor cursor, char letter) {
    hp_type_kind kind = hp_type_of(cursor).kind;
    return letter == '.' || kind == (letter == 'p' ? HP_POINTER_TYPE : HP_INTEGER_TYPE);
}

bool hp_model_fits(const hp_model *model, CXCursor call) {
    const char *letter = model->signature;
    if (!has_type(call, *letter++))
        return false;
    for (int i = 0; i < clang_Cursor_getNumArguments(call) && *letter != '*'; i++, letter++)
        if (!*letter || !has_type(argument(call, (unsigned)i), *letter))
            return false;
    return !*letter || *letter == '*';
}
