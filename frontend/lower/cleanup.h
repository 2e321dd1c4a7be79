/* The `cleanup` attribute: a function is called with a variable's address on every way out of the
 * part of its block that follows its declaration. */
#ifndef HP_CLEANUP_H
#define HP_CLEANUP_H

#include "frontend/lower/builder.h"

typedef struct hp_cleanup hp_cleanup;

/* For a local that has just been initialized. It does nothing if that has no such attribute. */
void hp_register_cleanup(hp_builder *b, CXCursor variable);

void hp_emit_cleanup(hp_builder *b, const hp_cleanup *cleanup);

/* Runs all the cleanups that a `return` from here would run, and goes on outside their scopes.
 * Gives the value that `result` had before. */
hp_value hp_run_cleanups(hp_builder *b, CXCursor cursor, hp_value result);

/* For a struct that is returned. Clang may keep it in the result's place, where its cleanup would
 * change the result, and GCC does not. */
void hp_refuse_cleaned_result(hp_builder *b, CXCursor operand);

#endif
