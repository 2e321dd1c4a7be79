/* The C frontend's entrance: from parsed files, which form one program, to a report. */
#ifndef HP_C_CHECK_H
#define HP_C_CHECK_H

#include <clang-c/Index.h>
#include <stdio.h>

#include "frontend/cache/cache.h"
#include "frontend/lower/declared.h"
#include "frontend/lower/rules.h"
#include "frontend/report/patch.h"

/* What it takes to try out a fix. */
typedef struct {
    /* The unit with that index, parsed anew with these texts; NULL if it has errors then. */
    CXTranslationUnit (*parse)(const void *context, unsigned unit, hp_overlay edited);
    bool (*may_edit)(const void *context, const char *file);
    const void *context;
} hp_parser;

typedef struct {
    const CXTranslationUnit *units; /* free of errors */
    unsigned unit_count;
    /* NULL, or for each unit whether to pass over its functions that no entry reaches. */
    const bool *judged_elsewhere;
    const char *const *entries; /* none: `main`, or else every exported function */
    unsigned entry_count;
    hp_declared_functions declared;
    hp_task_rules rules; /* with these in force, only the runs from the entries count */
    hp_parser parser;    /* without one, no fix is sought */
    hp_checks checks;
    bool malloc_never_fails;
    bool pictures;         /* of the heap, for traces and proved loops */
    bool runs;             /* record the run of each defect */
    bool defects_only;     /* skip the work that can only turn `unproved` into `proved` */
    double seconds;        /* 0 for no limit; what is unfinished by then is `unproved` */
    size_t memory;         /* the same, in bytes */
    unsigned jobs;         /* how many functions may be analysed at once */
    const hp_cache *cache; /* or NULL */
    void (*announce)(const char *function); /* NULL, or told where each analysis starts */
    /* Keep to a budget fit for an editor; only the defects then count. Start at these lines of the
     * main file, which end with 0. */
    bool hurried;
    const unsigned *first_lines;
} hp_c_request;

/* Fills in `report`, which has an arena and is otherwise empty, except for its two times.
 * Returns NULL, or a message about a request that cannot be met, such as an unknown entry. */
const char *hp_c_check(const hp_c_request *request, hp_report *report);

/* Writes the program's predicates and actions. A message, as above, is made in `arena`. */
const char *hp_c_print_lowered(const hp_c_request *request, hp_arena *arena, FILE *out);

/* The same for the summaries of the function `name`, as text or for Graphviz. */
const char *hp_c_print_summaries(const hp_c_request *request, const char *name, bool dot,
                                 hp_arena *arena, FILE *out);

#endif
