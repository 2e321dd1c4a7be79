/* Pieces of work that are done side by side, by copies of this process. */
#ifndef HP_POOL_H
#define HP_POOL_H

#include "frontend/system/packer.h"

typedef struct {
    /* The arena of `result` lasts for this call. Any other change may be lost. */
    void (*run)(void *context, unsigned number, hp_packer *result);
    void *context;
    unsigned count;
    const char *noun; /* for the pieces, in the line that shows progress */
} hp_work;

/* The result of each piece. They are started in order, `jobs` at a time, and what they write to
 * standard error comes in that order too. If one crashes, so does this process, with
 * HP_EXIT_OWN_FAULT; HP_EXIT_BAD_INPUT is passed on too. */
const hp_bytes *hp_share_out(hp_arena *arena, const hp_work *work, unsigned jobs);

#endif
