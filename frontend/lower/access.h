/* Reading, writing and copying a variable or a part of an object. */
#ifndef HP_ACCESS_H
#define HP_ACCESS_H

#include "frontend/lower/builder.h"

/* Arrays up to this long have each element tracked. */
enum { HP_SHORT_ARRAY = 8 };

typedef struct {
    hp_type type;
    bool in_slot;
    bool flexible; /* an array that only the end of its object limits */
    hp_value base; /* the slot itself, or the pointer that `offset` is added to */
    int64_t offset;
    unsigned first_bit, width; /* of a bit-field, in the byte at `offset`; otherwise 0 */
    hp_member *member;
    CXCursor cursor;  /* the whole expression */
    CXCursor subject; /* the expression that gave `base` */
} hp_lvalue;

hp_value hp_address_of(hp_builder *b, hp_lvalue of);

/* The value of a scalar, or the address of an array or a function. An integer that carries
 * pointers gives a pointer. */
hp_value hp_emit_load(hp_builder *b, hp_lvalue from);

/* Gives the value that `to` then has. */
hp_value hp_emit_store(hp_builder *b, hp_lvalue to, hp_value value);
void hp_emit_fill(hp_builder *b, hp_lvalue to, hp_contents contents);

/* Checks that `place` can be read. */
void hp_emit_touch(hp_builder *b, hp_lvalue place);

/* Copies an object of the type of `to`, part by part. */
void hp_copy_object(hp_builder *b, hp_lvalue to, hp_lvalue from);

#endif
