/* The words in which models say what a call does: accesses, numbers and branches. Arguments are
 * counted from 0 here. */
#ifndef HP_MODEL_EFFECTS_H
#define HP_MODEL_EFFECTS_H

#include "frontend/lower/call.h"
#include "frontend/lower/lvalue.h"

#define HP_SIZE_TYPE ((hp_number_type){64, false})

/* No string is longer, which leaves room to add lengths without wrapping. */
#define HP_LONGEST_STRING (INT64_C(1) << 56)

/* A length, or with `at_most` a bound on one. */
typedef struct {
    hp_value bytes;
    bool at_most;
} hp_length;

/* One call of a function without a body, while it is lowered. */
typedef struct {
    hp_builder *b;
    hp_call call;
    hp_storage storage; /* of the blocks that it allocates */
    hp_value *lengths;  /* of each argument that the notation calls a string */
    hp_length printed;  /* of what a measured format gives */
} hp_use;

hp_use hp_use_of(hp_builder *b, const hp_call *call);

/* A string literal is evaluated here, each time, since most models only need its text. */
hp_value hp_argument_value(hp_use *u, unsigned n);

/* The characters of a narrow string literal, up to its first NUL; NULL for any other argument. */
const char *hp_argument_text(const hp_use *u, unsigned n);

/* The first object that the argument points to, as one of `type`. */
hp_lvalue hp_argument_target(hp_use *u, unsigned n, hp_type type);

/* What the parameter points to. */
hp_type hp_parameter_pointee(const hp_use *u, unsigned n);

/* What the argument pointed to before it was converted. */
hp_type hp_written_pointee(const hp_use *u, unsigned n);

/* Numbers. */

static inline hp_value hp_size(int64_t n) {
    return hp_number_value(hp_exact(HP_SIZE_TYPE, n));
}

static inline hp_value hp_null(void) {
    return hp_pointer_value(hp_exact(HP_INT64, 0));
}

static inline hp_length hp_exactly(hp_value bytes) {
    return (hp_length){bytes, false};
}

static inline hp_length hp_up_to(hp_value bytes) {
    return (hp_length){bytes, true};
}

/* Whether `value`, as a byte, is surely 0, or without `zero` surely not. */
static inline bool hp_is_known_byte(hp_value value, bool zero) {
    return hp_is_known(value) && ((uint8_t)value.number.low == 0) == zero;
}

hp_value hp_size_operation(hp_use *u, hp_value x, hp_operator op, hp_value y);

/* `n`, or `value`, as a number of the call's type. */
hp_value hp_result_number(const hp_use *u, int64_t n);
hp_value hp_as_result(hp_use *u, hp_value value);

/* A value of the call's type on which no failing run may depend. */
hp_value hp_unknown_result(const hp_use *u);

/* The same, but not 0. */
hp_value hp_failure_code(const hp_use *u);

/* Who settles a number within its range. */
typedef enum {
    HP_NOBODY,      /* it is unknown */
    HP_ENVIRONMENT, /* a failing run may pick it */
    HP_CONTENTS,    /* it follows from the bytes that the pointer arguments lead to */
} hp_chooser;

/* A number in `range` that is at most `limit`, if that is given. */
hp_value hp_settle(hp_use *u, hp_chooser chooser, hp_number range, hp_value limit);

/* Memory. `n` is the argument that `pointer` came from, which messages name. */

/* The length of the string, or `bound` if that is given and less. */
hp_value hp_measure(hp_use *u, unsigned n, hp_value pointer, hp_value bound);
hp_value hp_measure_argument(hp_use *u, unsigned n, hp_value bound);
void hp_emit_read(hp_use *u, unsigned n, hp_value pointer, hp_length count);
void hp_require_object(hp_use *u, unsigned n);
void hp_emit_write(hp_use *u, unsigned n, hp_value pointer, hp_length count, hp_contents contents);

/* Says that the bytes just written at `pointer` are a string. */
void hp_terminate(hp_use *u, unsigned n, hp_value pointer, hp_length length);

/* Writes a string and its NUL. */
void hp_write_string(hp_use *u, unsigned n, hp_value pointer, hp_length length);

hp_value hp_add_bytes(hp_use *u, hp_value pointer, hp_value bytes);

/* A pointer from 0 to `limit` bytes past `pointer`. */
hp_value hp_somewhere_in(hp_use *u, hp_value pointer, hp_value limit);

/* A new block, or null. `length`, if given, is that of the string in it. */
hp_value hp_new_block(hp_use *u, hp_value size, hp_contents contents, hp_value length);
void hp_free_argument(hp_use *u, unsigned n, hp_value block);

/* No failing run calls what `pointer` leads to leaked. */
void hp_disown_in_search(hp_use *u, hp_value pointer);

/* A string of the library's, which the program may only read. */
hp_value hp_library_string(hp_use *u);

/* Memory of the library's, whose proper use a proof assumes. */
hp_value hp_outside_memory(hp_use *u);

/* The library's one object of that name, which starts as zeroes. */
hp_global *hp_library_object(hp_builder *b, CXCursor declaration, const char *name, int64_t size);

/* Branches. Each split goes on with one case, and returns the location of the other. */

unsigned hp_split(hp_use *u, hp_value x, hp_relation relation, hp_value y, hp_number_type type);

/* Goes on if `pointer`, which came from argument `n`, is not null. */
unsigned hp_split_null(hp_use *u, unsigned n, hp_value pointer);

/* A proof goes on here, and a search there. */
unsigned hp_split_modes(hp_use *u);

/* Every run may take either way. */
unsigned hp_split_freely(hp_use *u);

/* Every run goes on here; only a proof takes the other way as well. */
unsigned hp_split_rarely(hp_use *u);

/* Every run goes on here; only a search takes the other way as well. A test of an unknown number
 * ends a search, so that way does without the test and forgets what it would have told. */
unsigned hp_split_for_search(hp_use *u);

/* Turns to the case at `other`, and returns where the present one has got to. */
unsigned hp_otherwise(hp_use *u, unsigned other);
void hp_rejoin(hp_use *u, unsigned other);

/* Joins the present case, which gives `value`, with the one at `other`, which gives `fallback`. */
hp_value hp_rejoin_with(hp_use *u, hp_value value, unsigned other, hp_value fallback);

/* No failing run goes on from here. */
void hp_end_search(hp_use *u);

/* A proof assumes `text`, and a search goes on without it. */
hp_instruction *hp_assume_in_proof(hp_use *u, const char *text);

/* A proof assumes `text`, which says that no run comes here. */
void hp_rule_out(hp_use *u, const char *text);

/* The program ends. */
void hp_end_run(hp_use *u);

#endif
