/* The functions, globals and members of a program, found by their declarations in any file. */
#ifndef HP_SYMBOLS_H
#define HP_SYMBOLS_H

#include "frontend/lower/ir.h"
#include "frontend/lower/types.h"

typedef struct {
    hp_module *module;
    hp_table names;   /* what is declared at file scope */
    hp_table statics; /* static locals, by cursor */
    hp_table fields;
    hp_member *unnamed; /* the class of the accesses that name no member */
} hp_symbols;

/* Indexes the files, and adds the functions of their own, not of their headers, to `module`.
 * Returns NULL, or a message if the files cannot be one program. */
const char *hp_index_symbols(hp_symbols *symbols, hp_module *module, const CXTranslationUnit *units,
                             unsigned count);

/* The function that `declaration` refers to, added to the module if new; NULL if it has no body. */
hp_function *hp_function_for(hp_symbols *symbols, CXCursor declaration);

/* Whether it has a body outside the system's headers. */
bool hp_defines_function(hp_symbols *symbols, CXCursor declaration);

/* As `hp_function_for`, for a variable with static storage, which always has an answer. */
hp_global *hp_global_for(hp_symbols *symbols, CXCursor declaration);

/* Notes that the functions named within `cursor`, or by the initializers of the variables named
 * there, may be called where no instruction shows it. */
void hp_hide_calls(hp_symbols *symbols, CXCursor cursor);

typedef struct {
    hp_member *member;
    hp_type type;   /* for a bit-field: opaque, and it covers the bytes that the bits lie in */
    int64_t offset; /* in bytes, in its own record */
    bool flexible;  /* a last array of at most one element, which takes the rest of its object */
} hp_field;

const hp_field *hp_field_for(hp_symbols *symbols, CXCursor declaration);

#endif
