/* What a run found, in the user's terms. Every output format is written from this.
 * All of a report's strings and arrays live in its arena. */
#ifndef HP_REPORT_H
#define HP_REPORT_H

#include <stdbool.h>
#include <stdint.h>

#include "core/arena.h"

typedef enum {
    HP_NULL_DEREFERENCE,
    HP_UNCHECKED_ALLOCATION,
    HP_USE_AFTER_FREE,
    HP_USE_AFTER_SCOPE,
    HP_UNINITIALIZED,
    HP_DOUBLE_FREE,
    HP_INVALID_FREE,
    HP_LEAK,
    HP_ASSERTION,
    HP_OUT_OF_BOUNDS,
    HP_ENDLESS_LOOP,
    HP_RESOURCE_LEAK,
    HP_USE_AFTER_CLOSE,
    HP_CHECK_COUNT,

    /* No checks: what a finding of level HP_LEVEL_REMARK has in place of one. */
    HP_TERMINATES,
    HP_FREE_HERE,
} hp_check;

/* A set of checks, with bit `1U << check` for each. */
typedef uint32_t hp_checks;
#define HP_ALL_CHECKS ((1U << HP_CHECK_COUNT) - 1)

/* From best to worst. */
typedef enum { HP_PROVED, HP_CONDITIONAL, HP_UNPROVED, HP_DEFECT } hp_verdict;

typedef enum { HP_LEVEL_DEFECT, HP_LEVEL_POSSIBLE, HP_LEVEL_REMARK } hp_level;

/* A stretch of a file as it is on disk, whatever `#line` says. Lines and byte columns count
 * from 1, and the end is one past the last byte. */
typedef struct {
    const char *file;
    unsigned line, column, end_line, end_column;
} hp_place;

typedef struct {
    hp_place place;
    const char *message;
    const char *heap; /* a picture, as the JSON text that docs/json.md describes; or NULL */
} hp_note;

typedef HP_VECTOR(hp_note) hp_notes;

/* An edit: `text` takes the place of what is there. */
typedef struct {
    hp_place place;
    const char *text;
} hp_fixit;

typedef enum { HP_GIVES_RESULT, HP_GIVES_CONTENTS, HP_SUCCEEDS, HP_FAILS } hp_choice_kind;

/* What the outside decides at one point of a run: a number, or the fate of an allocation. */
typedef struct {
    hp_choice_kind kind;
    hp_place place;
    const char *function; /* that is called there; or empty */
    const char *value;    /* the number, as C writes it; or NULL */
} hp_run_choice;

typedef struct {
    const char *text; /* a statement of a harness */
    const char *file; /* the unit that defines the function that it calls, if it calls one */
} hp_run_call;

/* What it takes to make a failing run happen. No report format keeps this. */
typedef struct {
    HP_VECTOR(hp_run_choice) choices;
    HP_VECTOR(hp_run_call) calls; /* from outside */
    unsigned handles;             /* how many pointers those keep */
    bool from_start;              /* of the program, with the globals as they are written */
    bool frees, accesses;         /* what the step that fails does */
    bool ends;                    /* after a leak, it goes on to the end of the program */
} hp_recording;

typedef enum { HP_NOT_SILENCED, HP_BY_COMMENT, HP_BY_BASELINE } hp_silencer;

typedef struct {
    hp_check check;
    hp_level level;
    hp_place place;
    const char *message;
    hp_notes trace; /* the steps that lead to the fault, in the order they happen */
    HP_VECTOR(hp_fixit) fixits;
    const char *function;    /* the name of the one that holds it; or empty */
    const char *fingerprint; /* stays the same when its line moves; or empty */
    hp_silencer silencer;
    const char *heap;        /* at the fault, as in a note */
    const hp_recording *run; /* of a defect, if the request asks for it; or NULL */
} hp_finding;

typedef HP_VECTOR(hp_finding) hp_findings;

/* A `heapproof-ignore` comment; one for each check that it names. */
typedef struct {
    hp_place place;
    const char *check; /* as it is written, so it may name none */
    const char *reason;
    bool used; /* it silenced a finding */
} hp_ignore;

/* One part of a run. A whole run has a count of 0. */
typedef struct {
    unsigned number, count; /* the number counts from 1 */
    const char *plan;       /* a digest that the shards of one run share */
} hp_shard;

typedef struct {
    const char *name;
    hp_place place;
    hp_verdict verdict;
    const char *reason; /* why it is `unproved`, otherwise empty */
    HP_VECTOR(const char *) assumptions;
    bool reached;      /* an entry leads to it, so its verdict counts towards the run's */
    bool dereferences; /* its own code follows or frees a pointer */
    hp_notes loops;    /* pictures of the heaps that a proof found at the heads of its loops */
} hp_function_result;

typedef struct {
    hp_arena *arena;
    hp_verdict verdict;
    hp_checks checks; /* those that ran */
    HP_VECTOR(hp_function_result) functions;
    hp_findings findings; /* defects first, the one with the shortest run leading */
    hp_findings silenced; /* those that a comment or the baseline took out of `findings` */
    HP_VECTOR(hp_ignore) ignores;
    hp_shard shard;
    HP_VECTOR(const char *) unchecked; /* the files of a build that could not be analysed */
    double parse_seconds, analysis_seconds;
    uint64_t structures; /* stored at the fixpoints */
    uint64_t steps;      /* units of work, the same on every machine */
    uint64_t analysed;   /* how many analyses of an entry were made, and not taken from the cache */
} hp_report;

#endif
