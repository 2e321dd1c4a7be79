/* The subcommands, each in a file of its own; main.c has their table.
 * The arena lasts until the process ends. */
#ifndef HP_SUBCOMMANDS_H
#define HP_SUBCOMMANDS_H

#include "frontend/command/options.h"
#include "frontend/command/status.h"

hp_status hp_run_check(hp_arena *arena, const hp_options *options);
hp_status hp_run_lower(hp_arena *arena, const hp_options *options);
hp_status hp_run_explain(hp_arena *arena, const hp_options *options);
hp_status hp_run_plugin_path(hp_arena *arena, const hp_options *options);
hp_status hp_run_for_plugin(hp_arena *arena, const hp_options *options);

#endif
