#include "frontend/models/model_notation.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/lower/tested.h"
#include "frontend/lower/unknown.h"
#include "frontend/models/model_handles.h"
#include "frontend/models/model_printing.h"

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static const char *next_word(const char *word) {
    word += strcspn(word, " ");
    return word + (*word == ' ');
}

static bool is_rest(const char *word) {
    return starts_with(word, "...");
}

static bool ends_with(const char *word, char mark) {
    return word[strcspn(word, " ") - 1] == mark;
}

unsigned hp_model_arity(const hp_model *model, bool *more) {
    unsigned count = 0;
    *more = false;
    for (const char *word = model->arguments; *word; word = next_word(word)) {
        *more = is_rest(word) || strchr("fFc", *word);
        count += !is_rest(word);
    }
    return count;
}

static bool argument_fits(char letter, hp_type type) {
    if (letter == '.' || letter == 'v')
        return true;
    if (strchr("idDX", letter))
        return type.kind == HP_INTEGER_TYPE || (letter == 'd' && type.kind == HP_OPAQUE_TYPE);
    return hp_gives_pointer(type) && (!strchr("stfFc", letter) || hp_pointee(type).size == 1);
}

static bool gives_nothing(const hp_model *model) {
    return starts_with(model->result, "void") || starts_with(model->result, "exit");
}

bool hp_model_gives_pointer(const hp_model *model) {
    return !gives_nothing(model) && !starts_with(model->result, "number") &&
           !starts_with(model->result, "descriptor") && !strstr(model->result, "..");
}

static bool result_fits(const hp_model *model, hp_type type) {
    if (gives_nothing(model))
        return type.kind != HP_RECORD_TYPE;
    if (hp_model_gives_pointer(model))
        return type.kind == HP_POINTER_TYPE;
    return type.kind == HP_INTEGER_TYPE ||
           (type.kind == HP_OPAQUE_TYPE && starts_with(model->result, "number"));
}

bool hp_model_fits(const hp_model *model, const hp_call *call) {
    bool more = false;
    unsigned arity = hp_model_arity(model, &more);
    if (call->arguments.count < arity || (call->arguments.count > arity && !more))
        return false;
    const char *word = model->arguments;
    for (unsigned n = 0; n < arity; n++, word = next_word(word))
        if (!argument_fits(*word, call->arguments.items[n].type))
            return false;
    return result_fits(model, call->result);
}

static unsigned position_in(const char *reference) {
    return (unsigned)(reference[1] - '1');
}

/* An incomplete type counts as one byte. */
static hp_value size_of(hp_type type) {
    return hp_size(type.size > 0 ? type.size : 1);
}

static bool is_ipv4(hp_value family) {
    enum { INET = 2 };
    return hp_is_known(family) && family.number.low == INET;
}

static hp_value factor(hp_use *u, const char *text, hp_type pointee) {
    switch (*text) {
    case '$':
        return hp_argument_value(u, position_in(text));
    case '@':
        return hp_emit_load(u->b, hp_argument_target(u, position_in(text),
                                                     hp_parameter_pointee(u, position_in(text))));
    case 'A':
        return hp_size(is_ipv4(hp_argument_value(u, 0)) ? 4 : 16);
    case 'T':
        return size_of(pointee);
    default:
        return hp_size(strtoll(text, NULL, 10));
    }
}

/* The N of a word. */
static hp_value count_in(hp_use *u, const char *word, hp_type pointee) {
    const char *at = word + strcspn(word, "( ");
    if (*at != '(')
        return size_of(pointee);
    hp_value product = hp_size(1);
    for (; *at != ')'; at += 1 + strcspn(at + 1, "*)"))
        product = hp_size_operation(u, product, HP_MULTIPLY, factor(u, at + 1, pointee));
    return product;
}

static void set_end(hp_use *u, unsigned n) {
    hp_value end = hp_somewhere_in(u, hp_argument_value(u, 0), u->lengths[0]);
    hp_emit_store(u->b, hp_argument_target(u, n, hp_parameter_pointee(u, n)), end);
}

static void keep(hp_use *u, unsigned n) {
    if (hp_argument_text(u, n))
        return;
    hp_require_object(u, n);
    hp_disown_in_search(u, hp_argument_value(u, n));
    hp_assume_in_proof(u, hp_format(u->b->arena,
                                    "the memory given to '%s' stays valid, and is left alone, for "
                                    "as long as the library keeps it",
                                    u->call.name));
}

/* A pointer that is written out by itself may come back, as through a pipe. */
static void read_bytes(hp_use *u, unsigned n, hp_length count) {
    hp_emit_read(u, n, hp_argument_value(u, n), count);
    hp_type type = hp_written_pointee(u, n);
    if (type.kind == HP_POINTER_TYPE && hp_is_known(count.bytes) &&
        count.bytes.number.low == type.size)
        hp_disown_in_search(u, hp_emit_load(u->b, hp_argument_target(u, n, type)));
}

static void access_bytes(hp_use *u, unsigned n, const char *word) {
    hp_length count = {count_in(u, word, hp_parameter_pointee(u, n)), strchr("umt", *word)};
    if (!strchr("wmt", *word)) {
        read_bytes(u, n, count);
        return;
    }
    unsigned filled = ends_with(word, '!') ? hp_split_modes(u) : hp_new_location(u->b);
    hp_emit_write(u, n, hp_argument_value(u, n), count, HP_UNKNOWN_BYTES);
    unsigned written = hp_otherwise(u, filled);
    hp_emit_write(u, n, hp_argument_value(u, n), hp_exactly(count.bytes), HP_UNKNOWN_BYTES);
    hp_rejoin(u, written);
}

static void apply_argument(hp_use *u, unsigned n, const char *word) {
    bool listed = *next_word(word) == 'v';
    switch (*word) {
    case 's':
        u->lengths[n] = hp_measure_argument(
            u, n, word[1] == '(' ? count_in(u, word, hp_parameter_pointee(u, n)) : (hp_value){0});
        break;
    case 'e':
        set_end(u, n);
        break;
    case 'D':
        hp_use_descriptor_argument(u, n);
        break;
    case 'x':
    case 'X':
        hp_close_argument(u, n);
        break;
    case 'k':
        keep(u, n);
        break;
    case 'f':
    case 'F':
        hp_print_format(u, n, listed, *word == 'F');
        break;
    default:
        access_bytes(u, n, word);
    }
}

static void apply_success(hp_use *u, unsigned n, const char *word) {
    hp_type pointee = hp_parameter_pointee(u, n);
    if (*word == 'o') {
        hp_value memory = hp_outside_memory(u);
        hp_emit_store(u->b, hp_argument_target(u, n, pointee), memory);
        return;
    }
    hp_value size = count_in(u, word, pointee);
    unsigned empty = hp_split(u, size, HP_NE, hp_size(0), HP_SIZE_TYPE);
    hp_terminate(u, n, hp_argument_value(u, n),
                 hp_up_to(hp_size_operation(u, size, HP_SUBTRACT, hp_size(1))));
    hp_rejoin(u, empty);
}

/* Applies `apply` to each argument that has one of the `letters`, unless it is null and may be. */
static void for_arguments(hp_use *u, const hp_model *model, const char *letters,
                          void (*apply)(hp_use *, unsigned, const char *)) {
    unsigned n = 0;
    for (const char *word = model->arguments; *word; word = next_word(word), n++) {
        if (!strchr(letters, *word))
            continue;
        hp_value given = u->call.arguments.items[n].value;
        unsigned null = ends_with(word, '?') && given.kind != HP_NO_VALUE
                            ? hp_split_null(u, n, given)
                            : hp_new_location(u->b);
        apply(u, n, word);
        hp_rejoin(u, null);
    }
}

static void lend_arguments(hp_use *u, const hp_model *model) {
    bool lent = false;
    const char *word = model->arguments;
    for (unsigned n = 0; n < u->call.arguments.count && *word; n++) {
        if (*word == 'l' || is_rest(word))
            lent |= hp_lend_argument(u, n, true);
        word = is_rest(word) ? word : next_word(word);
    }
    if (lent)
        hp_emit_unseen(u, hp_format(u->b->arena, "'%s' %s", u->call.name, HP_WRITES_ARGUMENTS));
}

/* [pick|text] LOW..HIGH */
static hp_value number_in(hp_use *u, const char *text) {
    hp_chooser chooser = starts_with(text, "pick") ? HP_ENVIRONMENT : HP_NOBODY;
    chooser = starts_with(text, "text") ? HP_CONTENTS : chooser;
    text = chooser == HP_NOBODY ? text : next_word(text);
    const char *high = strstr(text, "..") + 2;
    hp_number range = hp_any(u->call.result.number);
    hp_value limit = {0};
    if (*text != '.')
        range.low = strtoll(text, NULL, 10);
    if (*high == '$')
        limit = hp_argument_value(u, position_in(high));
    else if (*high == '#')
        limit = u->lengths[position_in(high)];
    else if (*high == '-' || isdigit((unsigned char)*high))
        range.high = strtoll(high, NULL, 10);
    if (hp_is_single(range))
        return hp_result_number(u, range.low);
    return hp_settle(u, chooser, range, limit);
}

static hp_value static_buffer(hp_use *u, const hp_model *model) {
    hp_type pointee = hp_pointee(u->call.result);
    hp_value size = count_in(u, model->result, pointee);
    const char *name =
        hp_format(u->b->arena, "%.*s()", (int)strcspn(model->names, " "), model->names);
    hp_value buffer =
        hp_address_of_global(hp_library_object(u->b, u->call.declaration, name, size.number.low));
    if (pointee.size == 1)
        hp_write_string(u, 0, buffer, hp_up_to(hp_size(size.number.low - 1)));
    else
        hp_emit_write(u, 0, buffer, hp_exactly(size), HP_UNKNOWN_BYTES);
    return buffer;
}

static hp_value result_of_success(hp_use *u, const hp_model *model) {
    const char *result = model->result;
    for_arguments(u, model, "to", apply_success);
    if (strstr(result, ".."))
        return number_in(u, result);
    if (*result == '$')
        return hp_argument_value(u, position_in(result));
    if (starts_with(result, "handle"))
        return hp_open_stream(u);
    if (starts_with(result, "descriptor"))
        return hp_open_descriptor(u, u->call.result.number);
    if (starts_with(result, "string"))
        return hp_library_string(u);
    if (starts_with(result, "static"))
        return static_buffer(u, model);
    if (starts_with(result, "outside"))
        return hp_outside_memory(u);
    if (starts_with(result, "exit"))
        hp_end_run(u);
    return hp_unknown_result(u);
}

static hp_value give_result(hp_use *u, const hp_model *model) {
    const char *rarely = strstr(model->result, " rarely ");
    const char *failure = rarely ? rarely : strstr(model->result, " or ");
    if (!failure)
        return result_of_success(u, model);
    failure = next_word(failure + 1);
    if (rarely && !hp_is_result_tested(u->b->function->cursor, u->call.cursor)) {
        hp_assume_in_proof(u, hp_format(u->b->arena,
                                        "'%s', whose result is not tested, does not return %s",
                                        u->call.name, failure));
        return result_of_success(u, model);
    }
    unsigned failed = rarely ? hp_split_rarely(u) : hp_split_freely(u);
    hp_value value = result_of_success(u, model);
    return hp_rejoin_with(u, value, failed,
                          starts_with(failure, "error")
                              ? hp_failure_code(u)
                              : hp_result_number(u, strtoll(failure, NULL, 10)));
}

hp_value hp_apply_model(hp_use *u, const hp_model *model) {
    /* All that is read comes first, since an argument that is written may be the same object. */
    for_arguments(u, model, "sruhDkfF", apply_argument);
    for_arguments(u, model, "wmtexX", apply_argument);
    lend_arguments(u, model);
    if (model->lower)
        return model->lower(u);
    if (!strchr(model->arguments, 'f'))
        hp_pass_words(u);
    return give_result(u, model);
}
