/* Reading what another process writes. */
#ifndef HP_STREAMS_H
#define HP_STREAMS_H

#include "core/arena.h"

/* All that is left in `descriptor`, followed by a zero byte that `*size` does not count;
 * NULL, with errno set, if it cannot be read. */
char *hp_read_all(hp_arena *arena, int descriptor, size_t *size);

#endif
