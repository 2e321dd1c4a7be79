/* One attempt to prove that no check fails on any run from an entry. */
#ifndef HP_PROVE_H
#define HP_PROVE_H

#include "core/fixpoint.h"
#include "core/search.h"
#include "frontend/translate/translate.h"

/* What all the work on one program shares. */
typedef struct {
    hp_arena *arena;
    hp_checks checks;
    bool malloc_never_fails;
    bool pictures;     /* draw the heaps of failing runs and of proved loops */
    bool runs;         /* record the failing runs */
    bool defects_only; /* skip the work that can only turn `unproved` into `proved` */
    double deadline;   /* on `hp_now`, or 0 */
    size_t memory;
    uint64_t steps, structures; /* so far */
} hp_job;

/* The work on one entry. */
typedef struct {
    hp_job *job;
    hp_entry entry;
    hp_layout layout;
    const hp_role *roles; /* the best found so far */
    bool rings;
    bool indexes;        /* its arrays of pointers own nothing */
    hp_element element;  /* if it has `places`, arrays of it have segments instead */
    const hp_keys *keys; /* whose order it follows, or NULL */
    hp_search_order order;
    bool references;   /* some roles are counted, and a pool owns their objects */
    uint64_t patience; /* the steps for which a proof goes on after its first doubt; 0 for all */
} hp_task;

/* From the cheapest up. */
typedef enum {
    HP_COARSE,   /* variables die at their last use, and regions may be empty */
    HP_SCOPED,   /* the same, but variables live to the end of their scope */
    HP_SEPARATE, /* regions that differ stay apart, calls keep their detail, and more cutpoints too
                  */
    HP_UNFOLDED, /* nothing is summarised or joined, which ends only if the heap is bounded */
    HP_RELATED,  /* as the first, but numbers are related to each other */
    HP_COUNTED,  /* and to the sizes of regions */
    HP_BROAD,    /* all of that, and borrowed objects too, with as few cases and facts as will do */
} hp_precision;

/* A check that may fail, or a limit that was met. */
typedef struct {
    const hp_instruction *at;
    unsigned code;
} hp_suspicion;

typedef HP_VECTOR(hp_suspicion) hp_suspicions;

static inline bool hp_is_among(hp_suspicions all, hp_suspicion s) {
    for (unsigned i = 0; i < all.count; i++)
        if (all.items[i].at == s.at && all.items[i].code == s.code)
            return true;
    return false;
}

/* Something that a proof takes on trust. */
typedef struct {
    const hp_instruction *at;
    hp_limit code;
    unsigned parameter; /* of the entry, from 1, if it is about one */
} hp_assumption;

typedef struct {
    bool complete; /* the fixpoint was reached, so every run is covered up to a limit in the list */
    hp_suspicions suspicions;
    hp_suspicions crude; /* those about bounds that an unfinished, sharper attempt did not meet */
    HP_VECTOR(hp_assumption) assumptions;
    hp_functions reached;
    hp_notes *loops;     /* for each of those, or NULL: see loop_shapes.h */
    const hp_task *task; /* with the roles that it had */
    hp_precision precision;
    uint64_t steps;
    bool cyclic;                              /* a walk may meet a cycle */
    HP_VECTOR(const hp_instruction *) ending; /* see progress.h */
} hp_proof;

static inline bool hp_is_clean(const hp_proof *proof) {
    return proof->complete && !proof->suspicions.count;
}

enum { HP_MANY_DOUBTS = 32 };

/* Whether it has given up among so many doubts that no other attempt will fare better. */
static inline bool hp_is_hopeless(const hp_proof *proof) {
    return !proof->complete && proof->suspicions.count >= HP_MANY_DOUBTS;
}

/* The position of `function` in `reached`, or the count of that. */
static inline unsigned hp_find_reached(const hp_proof *proof, const hp_function *function) {
    unsigned i = 0;
    while (i < proof->reached.count && proof->reached.items[i] != function)
        i++;
    return i;
}

hp_task hp_task_of(hp_job *job, hp_entry entry);

hp_translation_options hp_options_for(const hp_task *task, hp_precision precision);

/* The result lives in the job's arena. */
hp_proof hp_prove(hp_task *task, hp_precision precision, uint64_t steps);

/* Is shown a fixpoint, which does not outlive the call. */
typedef struct {
    void (*look)(void *context, const hp_translation *translation, const hp_fixpoint *result);
    void *context;
} hp_inspector;

/* Settles the task's roles, and shows the fixpoint of the coarse proof with them. */
void hp_inspect(hp_task *task, uint64_t steps, hp_inspector inspector);

/* One fixpoint with the task's roles as they are, which `inspector` is shown. */
hp_proof hp_prove_and_show(const hp_task *task, hp_precision precision, uint64_t steps,
                           hp_inspector inspector);

/* Adds steps of its own to a program before its fixpoint, and hears the alarms with its `code`. */
typedef struct {
    void (*prepare)(void *context, hp_translation *translation);
    void (*conclude)(void *context); /* while the translation is still there */
    unsigned code;
    hp_observer observer;
} hp_instrument;

/* Repeats the fixpoint of `proof`. */
hp_proof hp_prove_again(const hp_proof *proof, uint64_t steps, const hp_instrument *instrument);

/* A budget of `steps` within the job's limits, for work that is done in `arena`. */
hp_budget hp_job_budget(const hp_job *job, const hp_arena *arena, uint64_t steps);

#endif
