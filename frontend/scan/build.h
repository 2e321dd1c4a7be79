/* Running a user's build with the recorder in it. */
#ifndef HP_BUILD_H
#define HP_BUILD_H

#include <stdio.h>

#include "frontend/system/words.h"

typedef struct {
    int status;   /* as a shell would give it */
    bool stopped; /* it never started, or a signal ended it */
} hp_build_outcome;

/* The records go to `log`. With `to_stderr`, the build prints nothing on standard output. If the
 * command cannot be started, the reason is on standard error. */
hp_build_outcome hp_run_build(hp_arena *arena, hp_strings command, const char *recorder, FILE *log,
                              bool to_stderr);

#endif
