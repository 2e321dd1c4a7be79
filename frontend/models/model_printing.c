#include "frontend/models/model_printing.h"

#include <string.h>

#include "frontend/models/model_formats.h"

/* Characters in the text of a number. A locale's decimal point is taken to fit in `PUNCTUATION`. */
enum {
    DEFAULT_PRECISION = 6,
    PUNCTUATION = 12, /* a sign, a prefix, a point, an exponent, or "-nan" */
    DOUBLE_DIGITS = 309,
    LONG_DOUBLE_DIGITS = 4933,
    HEXADECIMAL_DIGITS = 32,
    POINTER_TEXT = 18,
};

static hp_length any_length(void) {
    return hp_up_to(hp_number_value(hp_range(HP_SIZE_TYPE, 0, HP_LONGEST_STRING)));
}

static int64_t larger(int64_t x, int64_t y) {
    return x > y ? x : y;
}

static int64_t integer_text(const hp_conversion *c) {
    bool wide = *c->size && *c->size != 'h';
    int64_t digits = wide ? 20 : 10;
    int64_t marks = c->letter != 'u';
    if (c->letter == 'o') {
        digits = wide ? 22 : 11;
    } else if (strchr("xXbB", c->letter)) {
        digits = (int64_t)(wide ? 64 : 32) / (strchr("xX", c->letter) ? 4 : 1);
        marks = 2;
    }
    return larger(digits, c->precision.value) + marks;
}

/* The most characters that a number or an address can take, without padding. */
static int64_t number_text(const hp_conversion *c) {
    int64_t precision = c->precision.value == HP_ABSENT ? DEFAULT_PRECISION : c->precision.value;
    switch (c->letter) {
    case 'n':
        return 0;
    case 'c':
        return 1;
    case 'p':
        return larger(POINTER_TEXT, precision + 3);
    case 'f':
    case 'F':
        return (*c->size == 'L' ? LONG_DOUBLE_DIGITS : DOUBLE_DIGITS) + precision + PUNCTUATION;
    case 'a':
    case 'A':
        return larger(HEXADECIMAL_DIGITS, precision) + PUNCTUATION;
    case 'e':
    case 'E':
    case 'g':
    case 'G':
        return precision + (*c->size == 'L' ? PUNCTUATION : PUNCTUATION - 3);
    default:
        return integer_text(c);
    }
}

/* `first` is the argument after the format. */
static hp_length print_string(hp_use *u, const hp_conversion *c, unsigned first) {
    hp_value bound = {0};
    if (c->precision.value != HP_ABSENT)
        bound = hp_size(c->precision.value);
    else if (c->precision.from != HP_ABSENT) /* a negative one becomes too large to matter */
        bound = hp_argument_value(u, first + (unsigned)c->precision.from);
    unsigned n = first + (unsigned)c->value;
    if (bound.kind == HP_NO_VALUE || hp_argument_text(u, n))
        return hp_exactly(hp_measure_argument(u, n, bound));
    /* Printing no characters of a null pointer is common, and harmless. */
    unsigned none = hp_split(u, bound, HP_NE, hp_size(0), HP_SIZE_TYPE);
    return hp_exactly(hp_rejoin_with(u, hp_measure_argument(u, n, bound), none, hp_size(0)));
}

static hp_length print_value(hp_use *u, const hp_conversion *c, unsigned first) {
    if (c->letter == 's')
        return print_string(u, c, first);
    if (c->letter == 'n') {
        unsigned n = first + (unsigned)c->value;
        bool narrow = !*c->size || *c->size == 'h';
        int64_t size = narrow ? (int64_t)sizeof(int32_t) >> strlen(c->size) : 8;
        hp_emit_write(u, n, hp_argument_value(u, n), hp_exactly(hp_size(size)), HP_UNKNOWN_BYTES);
    }
    if (c->letter == 'm' || c->grouped || c->precision.from != HP_ABSENT ||
        (c->letter == 'c' && *c->size))
        return any_length();
    return hp_up_to(hp_size(number_text(c)));
}

static hp_length padded(hp_use *u, const hp_conversion *c, hp_length length) {
    if (c->width.from != HP_ABSENT)
        return any_length();
    if (c->width.value == HP_ABSENT)
        return length;
    if (hp_is_known(length.bytes))
        return hp_up_to(hp_size(larger(length.bytes.number.low, c->width.value)));
    return hp_up_to(hp_size_operation(u, length.bytes, HP_ADD, hp_size(c->width.value)));
}

static bool follows_pointer(const hp_conversion *c) {
    return c->letter == 's' || c->letter == 'n';
}

static bool has_kind(const hp_use *u, unsigned first, int value, bool pointer) {
    if (value == HP_ABSENT)
        return true;
    hp_type type = u->call.arguments.items[first + (unsigned)value].type;
    return pointer ? hp_gives_pointer(type) : type.kind == HP_INTEGER_TYPE;
}

/* Floating-point values travel apart from the others, so one out of place shifts what follows. */
static bool values_fit(const hp_use *u, const hp_format_parts *parts, unsigned first) {
    if (first + parts->values > u->call.arguments.count)
        return false;
    for (unsigned k = 0; k < parts->conversions.count; k++) {
        const hp_conversion *c = &parts->conversions.items[k];
        if (c->value == HP_ABSENT)
            continue;
        hp_type type = u->call.arguments.items[first + (unsigned)c->value].type;
        bool floating = strchr("fFeEgGaA", c->letter);
        if (floating != (type.kind == HP_OPAQUE_TYPE) || type.kind == HP_RECORD_TYPE ||
            !has_kind(u, first, c->width.from, false) ||
            !has_kind(u, first, c->precision.from, false) || (c->letter == 's' && *c->size) ||
            (follows_pointer(c) && !has_kind(u, first, c->value, true)))
            return false;
    }
    return true;
}

static bool needs_values(const hp_format_parts *parts) {
    for (unsigned k = 0; k < parts->conversions.count; k++)
        if (follows_pointer(&parts->conversions.items[k]))
            return true;
    return false;
}

/* The strings among the values are checked in a proof alone, since they may not be printed. */
static void print_unseen(hp_use *u, unsigned n) {
    unsigned search = hp_split_modes(u);
    for (unsigned k = n + 1; k < u->call.arguments.count; k++) {
        const hp_argument *argument = &u->call.arguments.items[k];
        if (!argument->value.pointer || hp_parameter_pointee(u, k).size != 1 ||
            hp_parameter_pointee(u, k).kind != HP_INTEGER_TYPE)
            continue;
        unsigned null = hp_split_null(u, k, argument->value);
        hp_require_object(u, k);
        hp_rejoin(u, null);
    }
    hp_rejoin(u, search);
    hp_assume_in_proof(u, hp_format(u->b->arena,
                                    "the format given to '%s' has no %%n, and the values fit it, "
                                    "with a valid string for each %%s",
                                    u->call.name));
}

/* A `%s` without an argument follows a pointer that nothing has set. */
static void print_missing_string(hp_use *u, const hp_format_parts *parts, unsigned first) {
    for (unsigned k = 0; k < parts->conversions.count; k++) {
        const hp_conversion *c = &parts->conversions.items[k];
        if (c->letter != 's' || c->precision.value != HP_ABSENT || c->precision.from != HP_ABSENT ||
            first + (unsigned)c->value < u->call.arguments.count)
            continue;
        hp_emit(u->b, u->call.cursor,
                (hp_instruction){.opcode = HP_IR_READ,
                                 .a = hp_pointer_value((hp_number){.kind = HP_BLANK}),
                                 .member = u->b->symbols->unnamed,
                                 .text = "the missing argument for a '%s'"});
        return;
    }
}

void hp_print_format(hp_use *u, unsigned n, bool listed, bool measured) {
    const char *text = hp_argument_text(u, n);
    hp_format_parts parts = hp_parse_print_format(u->b->arena, text ? text : "");
    u->printed = any_length();
    if (!text)
        hp_measure_argument(u, n, (hp_value){0});
    if (parts.valid && !listed)
        print_missing_string(u, &parts, n + 1);
    if (!parts.valid || (text && !listed && !values_fit(u, &parts, n + 1))) {
        hp_unsupported(u->b, u->call.cursor, "this format");
        return;
    }
    if (!text || (listed && needs_values(&parts))) {
        print_unseen(u, n);
        return;
    }
    hp_length total = hp_exactly(hp_size(parts.plain));
    for (unsigned k = 0; k < parts.conversions.count; k++) {
        const hp_conversion *c = &parts.conversions.items[k];
        hp_length length = print_value(u, c, n + 1);
        if (!measured)
            continue;
        length = padded(u, c, length);
        total.bytes = hp_size_operation(u, total.bytes, HP_ADD, length.bytes);
        total.at_most |= length.at_most;
    }
    u->printed = total;
}

/* Output that is too long for an `int` gives -1, which only a length of no known bound can be. */
static hp_value count_printed(hp_use *u) {
    hp_value bytes = u->printed.bytes;
    if (!u->printed.at_most)
        return hp_as_result(u, bytes);
    hp_number range = hp_any(u->call.result.number);
    range.low = hp_is_known(bytes) && bytes.number.low <= range.high ? 0 : -1;
    return hp_settle(u, HP_NOBODY, range, bytes);
}

hp_value hp_model_sprintf(hp_use *u) {
    hp_write_string(u, 0, hp_argument_value(u, 0), u->printed);
    return count_printed(u);
}

hp_value hp_model_snprintf(hp_use *u) {
    hp_value size = hp_argument_value(u, 1);
    hp_value printed = u->printed.bytes;
    hp_value buffer = hp_argument_value(u, 0);
    unsigned empty = hp_split(u, size, HP_NE, hp_size(0), HP_SIZE_TYPE);
    if (hp_is_known(printed) && hp_is_known(size) && printed.number.low < size.number.low)
        hp_write_string(u, 0, buffer, u->printed);
    else
        hp_write_string(u, 0, buffer,
                        hp_up_to(hp_size_operation(u, size, HP_SUBTRACT, hp_size(1))));
    hp_rejoin(u, empty);
    return count_printed(u);
}

/* A failure leaves the pointer as it was in some libraries, and makes it null in the others. */
hp_value hp_model_asprintf(hp_use *u) {
    hp_value length = u->printed.at_most ? any_length().bytes : u->printed.bytes;
    hp_value block =
        hp_new_block(u, hp_size_operation(u, length, HP_ADD, hp_size(1)), HP_UNKNOWN_BYTES, length);
    hp_lvalue place = hp_argument_target(u, 0, hp_parameter_pointee(u, 0));
    unsigned failed = hp_split_null(u, 0, block);
    unsigned succeeded = hp_otherwise(u, failed);
    unsigned untouched = hp_split_rarely(u);
    hp_emit_store(u->b, place, block);
    hp_rejoin(u, untouched);
    failed = hp_otherwise(u, succeeded);
    hp_emit_store(u->b, place, block);
    hp_number range = hp_any(u->call.result.number);
    range.low = 0;
    return hp_rejoin_with(u, hp_settle(u, HP_NOBODY, range, length), failed,
                          hp_result_number(u, -1));
}
