/* The subcommands, each in a file of its own; main.c has their table.
 * The arena lasts until the process ends. */
#ifndef HP_SUBCOMMANDS_H
#define HP_SUBCOMMANDS_H

#include "frontend/command/options.h"
#include "frontend/system/status.h"

typedef hp_status hp_subcommand(hp_arena *arena, const hp_options *options);

hp_subcommand hp_run_explain, hp_run_plugin_path, hp_run_scan, hp_run_tvp;

/* These are all that the module of the C frontend exports. */
__attribute__((visibility("default"))) hp_subcommand hp_run_check, hp_run_lower, hp_run_merge,
    hp_run_for_plugin, hp_run_for_editor;

#endif
