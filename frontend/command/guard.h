/* The conditions that a subcommand runs in. */
#ifndef HP_GUARD_H
#define HP_GUARD_H

#include "frontend/system/status.h"

/* Returns `work(context)`, run on a stack that has room for deeply nested C. From this call on,
 * a crash ends the process with a message and HP_EXIT_OWN_FAULT. */
hp_status hp_run_guarded(hp_status (*work)(void *context), void *context);

#endif
