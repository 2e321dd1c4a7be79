/* Whole streams of bytes, such as what another process writes. */
#ifndef HP_STREAMS_H
#define HP_STREAMS_H

#include <stdbool.h>
#include <stdio.h>

#include "core/arena.h"

/* All that is left in `descriptor`, followed by a zero byte that `*size` does not count;
 * NULL, with errno set, if it cannot be read. */
char *hp_read_all(hp_arena *arena, int descriptor, size_t *size);

/* The same for a file. */
char *hp_read_file(hp_arena *arena, const char *path, size_t *size);

/* False with `errno` set. */
bool hp_write_all(int descriptor, const char *data, size_t size);

/* An empty file without a name, for writing and reading back; NULL with `errno` set. */
FILE *hp_memory_stream(void);

/* What a program writes to standard output, with nothing on its standard input. `arguments` ends
 * with NULL, and the first is looked up on the PATH. NULL, with errno set, if it cannot be run. */
const char *hp_output_of(hp_arena *arena, const char *const *arguments);

/* Returns 0 or the number of an error, which is `errno` if `descriptor` is negative. */
int hp_fill_and_close(int descriptor, const char *data, size_t size);

/* By which other processes can open it too, so that nothing need be left on disk. */
const char *hp_descriptor_path(hp_arena *arena, int descriptor);

#endif
