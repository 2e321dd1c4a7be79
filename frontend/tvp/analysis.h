/* Running a TVLA specification: from its files to the messages and structures at each location. */
#ifndef HP_TVP_ANALYSIS_H
#define HP_TVP_ANALYSIS_H

#include "core/fixpoint.h"

typedef struct {
    const char *program, *input;
    const char *properties; /* or NULL */
    const char *join;       /* a value for `tvla.joinType`, or NULL */
    const char *const *macros;
    unsigned macro_count;
    double seconds; /* 0 for no limit */
    size_t memory;  /* in bytes; 0 for no limit */
} hp_tvp_request;

typedef struct {
    const char *text;
    const char *action;            /* the title of the action that raised it first */
    const hp_structure *structure; /* and the structure there */
} hp_tvp_message;

/* What is known of one location. Messages belong to the location that their edge leaves. */
typedef struct {
    const char *name;
    bool shown;    /* whether the specification asks for its structures */
    bool breached; /* whether the constraints rejected the result of an update from here */
    HP_VECTOR(hp_tvp_message) messages;
    HP_VECTOR(const hp_state *) states;
} hp_tvp_place;

typedef struct {
    hp_tvp_place *places; /* in the order in which the edges name them */
    unsigned place_count;
    bool complete; /* false if a limit ended the analysis, so that messages may be missing */
    unsigned structures, messages;
    uint64_t steps;
    double parse_seconds, analysis_seconds;
} hp_tvp_result;

/* Returns NULL, or what is wrong with the files. The result lives in `arena`. */
const char *hp_tvp_analyse(hp_arena *arena, const hp_tvp_request *request, hp_tvp_result *result);

#endif
