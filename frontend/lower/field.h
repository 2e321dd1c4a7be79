/* The members of structs and unions: where they lie, and the class of their accesses. */
#ifndef HP_FIELD_H
#define HP_FIELD_H

#include "frontend/lower/symbols.h"

typedef struct {
    hp_member *member;
    hp_type type;
    int64_t offset; /* in bytes, in its own record; negative if unknown */
    bool flexible;  /* a last array of at most one element, which takes the rest of its object */
    unsigned first_bit, width; /* of a bit-field, in the byte at `offset`; otherwise 0 */
} hp_field;

const hp_field *hp_field_for(hp_symbols *symbols, CXCursor declaration);

#endif
