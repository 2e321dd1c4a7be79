/* Which units of a build belong together. A database does not record the links, so each program
 * is put together as a linker would: from its `main`, and then whatever defines a name in use. */
#ifndef HP_PROGRAMS_H
#define HP_PROGRAMS_H

#include "frontend/project/units.h"

typedef struct {
    hp_units units;       /* some may be broken */
    hp_strings entries;   /* the functions that the user named, if any, and that it starts at */
    hp_strings ambiguous; /* names left undefined, since several files have an equal claim */
} hp_linked_program;

typedef HP_VECTOR(hp_linked_program) hp_linked_programs;

/* A program for each definition of `main`, and then libraries of the units that none of them needs.
 * If there are `entries`, a program for each unit that defines one, and nothing else. */
hp_linked_programs hp_link_programs(hp_arena *arena, hp_units units, hp_strings entries);

#endif
