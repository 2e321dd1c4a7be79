/* The functions, globals and members of a program, found by their declarations in any file. */
#ifndef HP_SYMBOLS_H
#define HP_SYMBOLS_H

#include "frontend/lower/ir.h"
#include "frontend/lower/types.h"

typedef struct {
    hp_module *module;
    hp_table names;   /* what is declared at file scope */
    hp_table statics; /* static locals, by cursor */
    hp_table fields;  /* by cursor */
    hp_table members; /* by a name that is the same in each file */
    hp_cursors code;  /* the functions and labels whose address is taken, by their numbers */
    hp_table label_numbers;
    hp_table callees;   /* see callees.h */
    hp_table carriers;  /* the integer variables that are kept as pointers, by cursor */
    hp_table tables;    /* see constants.h */
    hp_table library;   /* the globals that stand for the C library's own objects, by name */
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

/* Whether some file defines the variable as another name for a second one. */
bool hp_is_alias(hp_symbols *symbols, CXCursor variable);

/* The address of a function, which from then on may be called from anywhere. */
hp_value hp_function_address(hp_symbols *symbols, CXCursor declaration);

/* The name that the linker knows it by, if the program has given it another; or else NULL. */
const char *hp_assembler_name(hp_arena *arena, CXCursor declaration);

/* A class of accesses. Those with the same `key` are one, unless it is empty. */
hp_member *hp_member_for(hp_symbols *symbols, const char *key, const char *name);

/* The class of the elements of `array`, a short array of pointers. */
hp_member *hp_indexed_member(hp_symbols *symbols, hp_member *array);

/* Notes that the functions named within `cursor`, or by the initializers of the variables named
 * there, may be called where no instruction shows it, and that the variables may be changed. */
void hp_hide_calls(hp_symbols *symbols, CXCursor cursor);

#endif
