/* The configuration file, which declares functions without a body. docs/library.md has its form. */
#ifndef HP_CONFIG_H
#define HP_CONFIG_H

#include "frontend/lower/declared.h"

/* Reads `file`, or if that is NULL the nearest `.heapproof.json` in or above the folder of
 * `source`, if there is one. False once the reason is on standard error. */
bool hp_read_config(hp_arena *arena, const char *file, const char *source,
                    hp_declared_functions *functions);

#endif
