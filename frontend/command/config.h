/* A project's configuration file, which docs/configuration.md describes. */
#ifndef HP_CONFIG_H
#define HP_CONFIG_H

#include "frontend/command/options.h"
#include "frontend/lower/declared.h"

typedef struct {
    hp_declared_functions declared;
    hp_report baseline; /* empty if there is none */
} hp_config;

/* Reads the file that `options` name, or else the nearest `.heapproof.json` in or above `folder`,
 * if there is one, and adds its settings to `options`. Then reads the baseline that either names.
 * False once the reason is on standard error. */
bool hp_configure(hp_arena *arena, const char *folder, hp_options *options, hp_config *config);

#endif
