#include "frontend/lower/library.h"

#include <string.h>

#include "frontend/lower/expression.h"
#include "frontend/lower/lvalue.h"
#include "frontend/lower/operator.h"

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
        return hp_unsupported(b, call, "'memset' with a size that is not constant");
    hp_lvalue bytes = hp_lvalue_at(b, call, start, (hp_type){.size = size.number.low});
    bytes.subject = argument(call, 0);
    hp_emit_fill(b, bytes,
                 hp_is_known(byte) && !byte.number.low ? HP_ZERO_BYTES : HP_UNKNOWN_BYTES);
    return start;
}

static hp_value lower_exit(hp_builder *b, CXCursor call) {
    for (int i = 0; i < clang_Cursor_getNumArguments(call); i++)
        hp_lower_value(b, argument(call, (unsigned)i));
    hp_emit(b, call, (hp_instruction){.opcode = HP_IR_EXIT});
    hp_halt(b);
    return unknown_result(call);
}

/* The text of a string literal as it would be written, with its quotes; NULL for anything else. */
static const char *literal_text(hp_builder *b, CXCursor cursor) {
    cursor = hp_stripped(cursor);
    if (clang_getCursorUnaryOperatorKind(cursor) == CXUnaryOperator_Extension)
        cursor = hp_stripped(hp_last_child(cursor));
    return clang_getCursorKind(cursor) == CXCursor_StringLiteral ? hp_spelling(b->arena, cursor)
                                                                 : NULL;
}

static hp_value lower_failure(hp_builder *b, CXCursor call) {
    hp_instruction failure = {.opcode = HP_IR_FAIL};
    const char *text =
        clang_Cursor_getNumArguments(call) ? literal_text(b, argument(call, 0)) : NULL;
    if (text && *text == '"')
        failure.text = hp_format(b->arena, "%.*s", (int)strlen(text) - 2, text + 1);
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

static bool is_standard_stream(hp_builder *b, CXCursor cursor) {
    cursor = hp_stripped(cursor);
    CXCursor variable = clang_getCursorReferenced(cursor);
    const char *name = hp_spelling(b->arena, variable);
    return clang_getCursorKind(cursor) == CXCursor_DeclRefExpr &&
           clang_Location_isInSystemHeader(clang_getCursorLocation(variable)) &&
           (strcmp(name, "stdout") == 0 || strcmp(name, "stderr") == 0);
}

/* Whether an argument is harmless to a function that reads it as a string or writes to it as a
 * stream. Any other is evaluated. */
static bool lower_printed(hp_builder *b, CXCursor cursor) {
    if (literal_text(b, cursor) || is_standard_stream(b, cursor))
        return true;
    return !hp_lower_value(b, cursor).pointer;
}

static hp_value unknown_string(hp_builder *b, CXCursor call) {
    return hp_unsupported(b, call, "printing a string that is no literal, or to a file,");
}

/* Output and other functions that touch none of the program's memory. */
static hp_value lower_output(hp_builder *b, CXCursor call) {
    for (int i = 0; i < clang_Cursor_getNumArguments(call); i++)
        if (!lower_printed(b, argument(call, (unsigned)i)))
            return unknown_string(b, call);
    return unknown_result(call);
}

/* Each conversion of the format has an argument, and those of %s are literals. */
static hp_value lower_formatted(hp_builder *b, CXCursor call, unsigned next) {
    unsigned count = (unsigned)clang_Cursor_getNumArguments(call);
    const char *at = literal_text(b, argument(call, next++));
    if (!at || (next == 2 && !is_standard_stream(b, argument(call, 0))))
        return unknown_string(b, call);
    while ((at = strchr(at, '%'))) {
        at += 1 + strspn(at + 1, "-+ #0123456789.'hljztL");
        char conversion = *at++;
        if (conversion == '%')
            continue;
        if (next == count || !strchr("diouxXcsfFeEgGaAp", conversion))
            return hp_unsupported(b, call, "this format");
        CXCursor value = argument(call, next++);
        if (conversion == 's' && !literal_text(b, value)) {
            hp_lower_value(b, value);
            return unknown_string(b, call);
        }
        lower_printed(b, value);
    }
    while (next < count)
        lower_printed(b, argument(call, next++));
    return unknown_result(call);
}

static hp_value lower_printf(hp_builder *b, CXCursor call) {
    return lower_formatted(b, call, 0);
}

static hp_value lower_fprintf(hp_builder *b, CXCursor call) {
    return lower_formatted(b, call, 1);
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
    {"reach_error", ".", lower_failure, true},
    {"__VERIFIER_error", ".", lower_failure, true},
    {"__VERIFIER_assume", "..", lower_assume, false},
    {"__VERIFIER_nondet_*", ".", lower_nondet, false},
    {"rand", "i", lower_rand, false},
    {"srand", ".i", lower_output, false},
    {"printf", "ip*", lower_printf, false},
    {"fprintf", "ipp*", lower_fprintf, false},
    {"puts", "ip", lower_output, false},
    {"fputs", "ipp", lower_output, false},
    {"putchar", "ii", lower_output, false},
    {"fputc", "iip", lower_output, false},
    {"fflush", "ip", lower_output, false},
    {"perror", ".p", lower_output, false},
};

const hp_model *hp_model_named(const char *name) {
    static const char builtin[] = "__builtin_";
    for (unsigned i = 0; i < HP_COUNT(models); i++) {
        size_t length = strlen(models[i].name);
        if (strncmp(name, models[i].name,
                    models[i].name[length - 1] == '*' ? length - 1 : length + 1) == 0)
            return &models[i];
    }
    return strncmp(name, builtin, sizeof builtin - 1) == 0
               ? hp_model_named(name + sizeof builtin - 1)
               : NULL;
}

static bool has_type(CXCursor cursor, char letter) {
    hp_type_kind kind = hp_type_of(cursor).kind;
    return letter == '.' || kind == (letter == 'p' ? HP_POINTER_TYPE : HP_INTEGER_TYPE);
}

bool hp_model_fits(const hp_model *model, CXCursor call) {
    const char *letter = model->signature;
    if (!has_type(call, *letter++))
        return false;
    for (int i = 0; i < clang_Cursor_getNumArguments(call) && *letter != '*'; i++)
        if (!*letter || !has_type(argument(call, (unsigned)i), *letter++))
            return false;
    return !*letter || *letter == '*';
}
