/* Which of a build's flags for the language and the machine Clang 19 can follow. */
#ifndef HP_DIALECT_H
#define HP_DIALECT_H

#include <clang-c/Index.h>

#include "frontend/project/compilation.h"

typedef struct {
    hp_strings asked;
    hp_strings flags; /* those that Clang accepts */
    const char *lost; /* one that it cannot follow and that may change the meaning, or NULL */
} hp_dialect;

/* The answers so far: a build has few dialects, and asking Clang takes time. */
typedef HP_VECTOR(const hp_dialect *) hp_dialects;

const hp_dialect *hp_dialect_of(hp_arena *arena, CXIndex index, hp_dialects *known,
                                const hp_compilation *compilation);

#endif
