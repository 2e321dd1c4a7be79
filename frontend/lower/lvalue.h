/* Expressions that designate a variable or a part of an object, and accesses to them. */
#ifndef HP_LVALUE_H
#define HP_LVALUE_H

#include "frontend/lower/builder.h"

/* Arrays up to this long have each element tracked. */
enum { HP_SHORT_ARRAY = 8 };

typedef struct {
    hp_type type;
    bool in_slot;
    bool flexible; /* an array that only the end of its object limits */
    hp_value base; /* the slot itself, or the pointer that `offset` is added to */
    int64_t offset;
    hp_member *member;
    CXCursor cursor;  /* the whole expression */
    CXCursor subject; /* the expression that gave `base` */
} hp_lvalue;

hp_lvalue hp_lower_lvalue(hp_builder *b, CXCursor cursor);

/* What `pointer` points to. */
hp_lvalue hp_lvalue_at(hp_builder *b, CXCursor cursor, hp_value pointer, hp_type type);

/* The variable of `declaration`, as named by `cursor`. */
hp_lvalue hp_variable_lvalue(hp_builder *b, CXCursor cursor, CXCursor declaration);

hp_lvalue hp_field_lvalue(hp_builder *b, hp_lvalue record, CXCursor field);
hp_lvalue hp_element_lvalue(hp_lvalue array, int64_t index);

/* The value of a scalar, or the address of an array or a function. */
hp_value hp_emit_load(hp_builder *b, hp_lvalue from);
void hp_emit_store(hp_builder *b, hp_lvalue to, hp_value value);
void hp_emit_fill(hp_builder *b, hp_lvalue to, hp_contents contents);

/* Copies an object of the type of `to`, part by part. */
void hp_copy_object(hp_builder *b, hp_lvalue to, hp_lvalue from);

/* Gives the struct or union `to` the value of the expression `cursor`. */
void hp_assign_record(hp_builder *b, hp_lvalue to, CXCursor cursor);

/* The value of `&operand`. */
hp_value hp_lower_address(hp_builder *b, CXCursor operand);

#endif
