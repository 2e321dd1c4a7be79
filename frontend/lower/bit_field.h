/* Bit-fields. One that lies within a byte is read and written as bits of that byte, which is a
 * number like any other. The value of any other is unknown, apart from its width. */
#ifndef HP_BIT_FIELD_H
#define HP_BIT_FIELD_H

#include "frontend/lower/access.h"

/* The bytes that hold the bit-field: a number if it is tracked, and else of an opaque type. */
hp_lvalue hp_bytes_of_bits(hp_lvalue field);

hp_value hp_load_bits(hp_builder *b, hp_lvalue field);

/* Gives the value that the field then has. */
hp_value hp_store_bits(hp_builder *b, hp_lvalue field, hp_value value);

#endif
