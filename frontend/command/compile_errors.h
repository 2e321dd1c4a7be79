/* The errors of a parse, shown as the compiler shows them. */
#ifndef HP_COMPILE_ERRORS_H
#define HP_COMPILE_ERRORS_H

#include <clang-c/Index.h>
#include <stdbool.h>
#include <stdio.h>

#include "core/arena.h"

/* Writes each error with its notes, and no warnings. True if there was an error. */
bool hp_print_compile_errors(hp_arena *arena, CXTranslationUnit unit, FILE *out);

#endif
