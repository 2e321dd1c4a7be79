/* From a command line to the C frontend's answer. */
#ifndef HP_ANALYSIS_H
#define HP_ANALYSIS_H

#include "frontend/c/check.h"
#include "frontend/cache/sources.h"
#include "frontend/command/options.h"

typedef struct hp_analysis hp_analysis;

struct hp_analysis {
    hp_options options;   /* those given, with what the configuration file adds */
    hp_c_request request; /* its time limit is what parsing left over */
    hp_report baseline;   /* may be empty */
    hp_report report;
    CXIndex index;
    const hp_recipe *recipes; /* by unit */
    /* While the request has no trees, this parses its units. It sets those, their count and their
     * recipes; or returns false once the reason is on standard error. */
    bool (*load)(hp_analysis *analysis);
    void *context;
};

/* The request that `options` describe, without units, once `spent` seconds have gone. */
hp_c_request hp_request_of(const hp_options *options, double spent);

/* Parses the operands unless the cache knows them, reads the configuration, and makes the request.
 * False once the errors are on standard error. */
bool hp_analysis_prepare(hp_arena *arena, const hp_options *options, hp_analysis *analysis);

/* Fills in the report, less what comments, exclusions and the baseline take out of it.
 * False once the reason is on standard error. */
bool hp_analysis_run(hp_analysis *analysis);

#endif
