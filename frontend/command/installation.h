/* The parts of heapproof that lie beside the command. */
#ifndef HP_INSTALLATION_H
#define HP_INSTALLATION_H

#include "frontend/command/subcommands.h"

/* The path of `lib/heapproof/NAME`; NULL once the reason is on standard error. */
const char *hp_installed_path(hp_arena *arena, const char *name);

/* The plugin for that major version of Clang, or NULL. */
const char *hp_installed_plugin(hp_arena *arena, long version);

/* The subcommands that read C are in a module of their own, because loading libclang takes more
 * time and memory than the others need in all. NULL once the reason is on standard error. */
hp_subcommand *hp_load_subcommand(hp_arena *arena, const char *symbol);

#endif
