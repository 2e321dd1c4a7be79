/* Splitting a library into parts that cannot affect each other, so that each is a small program. */
#ifndef HP_PARTS_H
#define HP_PARTS_H

#include "frontend/project/programs.h"

/* Two units stay together if both mention a name that one of the library's units defines, or if the
 * functions of both take or return pointers to one struct, which a client could hand from one to
 * the other. */
void hp_add_unrelated_parts(hp_arena *arena, hp_linked_program library, hp_linked_programs *parts);

#endif
