/* Files that a compiler has preprocessed, which libclang reads as plain C. */
#ifndef HP_PREPROCESSED_H
#define HP_PREPROCESSED_H

#include "frontend/system/words.h"

/* Adds the flags that `path` needs, if it is such a file. */
void hp_add_preprocessed_flags(hp_arena *arena, hp_strings *flags, const char *path);

#endif
