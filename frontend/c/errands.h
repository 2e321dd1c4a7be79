/* The unit of work: all that is tried on one entry. The result of an errand depends on no other,
 * so they can be done in any order or process, or be taken from the cache. */
#ifndef HP_ERRANDS_H
#define HP_ERRANDS_H

#include "frontend/c/decide.h"
#include "frontend/cache/cache.h"

typedef struct {
    hp_entry entry;
    /* For a module, the entry that is searched. `entry` is then its invariant, or else the same. */
    const hp_entry *client;
    hp_effort effort;
    bool optional; /* it is not started once the time is up */
    bool done;
    hp_decision decision; /* once it is done. Its proof has no task */
} hp_errand;

typedef HP_VECTOR(hp_errand *) hp_errands;

typedef struct {
    hp_job *job; /* has the arena for the results, and counts their steps */
    unsigned jobs;
    const hp_cache *cache;                  /* or NULL */
    void (*announce)(const char *function); /* NULL, or told where each analysis starts */
    struct hp_signer *signer;
    uint64_t analysed; /* how many errands were not in the cache */
} hp_runner;

void hp_run_errands(hp_runner *runner, hp_errands errands);

#endif
