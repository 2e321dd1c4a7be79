/* From the records of a build to a compilation database. */
#ifndef HP_COMMANDS_H
#define HP_COMMANDS_H

#include <stdio.h>

#include "core/arena.h"

/* Writes an entry for each C file that was compiled and is still there, in an order that does not
 * depend on the build's. Returns how many. */
unsigned hp_write_commands(hp_arena *arena, const char *records, size_t size, FILE *out);

#endif
