/* What the name and place of a build's compiler imply. The compiler is never run. */
#ifndef HP_TOOLCHAIN_H
#define HP_TOOLCHAIN_H

#include "frontend/project/compilation.h"

/* The compiler, after wrappers such as `ccache` or `env A=1`; empty if none is recognised. */
const char *hp_compiler_in(hp_strings command);

/* Adds the target and the headers of a cross compiler, before any flag that may override them. */
void hp_add_toolchain(hp_arena *arena, const char *compiler, hp_compilation *compilation);

#endif
