/* C's types, reduced to what decides how a value is stored and converted. */
#ifndef HP_TYPES_H
#define HP_TYPES_H

#include "core/number.h"
#include "frontend/lower/cursor.h"

typedef enum {
    HP_VOID_TYPE,
    HP_INTEGER_TYPE,
    HP_POINTER_TYPE,
    HP_OPAQUE_TYPE, /* arithmetic, but its values are not tracked: floats and very wide integers */
    HP_RECORD_TYPE,
    HP_ARRAY_TYPE,
    HP_FUNCTION_TYPE,
    HP_OTHER_TYPE, /* vectors, atomic structs and blocks, which have no model */
} hp_type_kind;

typedef struct {
    hp_type_kind kind;
    CXType clang;          /* canonical */
    int64_t size;          /* negative if incomplete or variable */
    hp_number_type number; /* of an integer; 1 bit for _Bool */
} hp_type;

hp_type hp_type_from(CXType type);

/* The type of an expression or a declaration. */
hp_type hp_type_of(CXCursor cursor);

/* A pointer to nothing in particular, on the target that `cursor` is compiled for. */
hp_type hp_address_type(CXCursor cursor);

/* What a pointer points to, or an array's element. */
hp_type hp_pointee(hp_type type);

static inline bool hp_is_scalar(hp_type type) {
    return type.kind == HP_INTEGER_TYPE || type.kind == HP_POINTER_TYPE ||
           type.kind == HP_OPAQUE_TYPE;
}

/* Whether an expression of this type gives a pointer when its value is taken. */
static inline bool hp_gives_pointer(hp_type type) {
    return type.kind == HP_POINTER_TYPE || type.kind == HP_ARRAY_TYPE ||
           type.kind == HP_FUNCTION_TYPE;
}

/* Whether it is an integer as wide as the offsets of our pointers, so that it can carry one. */
static inline bool hp_is_word(hp_type type) {
    return type.kind == HP_INTEGER_TYPE && type.number.bits == HP_INT64.bits;
}

bool hp_is_union(hp_type type);

/* The members of a record, in order, without unnamed bit-fields. */
hp_cursors hp_fields(hp_arena *arena, hp_type record);

bool hp_holds_pointers(hp_arena *arena, hp_type type);

/* The `places` of a struct as an `hp_element`, outside its arrays; 0 if it has too many. */
uint64_t hp_pointer_places(hp_arena *arena, hp_type type);

/* What to call a value of a type that has no model, in a message. */
const char *hp_unsupported_value(hp_type type);

/* Whether a size is computed when a declaration of this type is reached. */
bool hp_is_variably_modified(hp_type type);

#endif
