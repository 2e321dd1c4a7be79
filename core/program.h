/* A program as the engine sees it: procedures that are graphs with an action on each edge. */
#ifndef HP_PROGRAM_H
#define HP_PROGRAM_H

#include "core/action.h"

typedef struct hp_procedure hp_procedure;

/* Values at which a counter is likely to stop. */
typedef HP_VECTOR(hp_wide) hp_thresholds;
enum { HP_MOST_THRESHOLDS = 64 }; /* widening uses no more */

typedef struct {
    unsigned from, to;
    hp_action *action;
    hp_procedure *callee; /* if set, it is called after the action */
    const void *source;   /* the frontend's */
} hp_edge;

typedef struct {
    HP_VECTOR(const hp_edge *) edges; /* those that leave it */
    unsigned order;                   /* in reverse postorder, from 1; 0 if no path leads here */
    bool loop_head;
    bool stored; /* whether states are kept and joined here */
} hp_location;

struct hp_procedure {
    const char *name;
    unsigned index; /* in its program */
    unsigned entry, exit;
    HP_VECTOR(hp_edge) edges;
    hp_location *locations;
    unsigned location_count;
    bool unfolded; /* no fold at its entry and exit; every cycle of calls needs one that has them */
    bool recursive; /* every cycle of calls needs one that is, if numbers are related */
    hp_thresholds thresholds;
    hp_query uses; /* the nodes it gets besides its arguments, if the formula is set */
};

/* A binary predicate that compares nodes and is no edge, so a call does not follow it. It is 0
 * outside its `domain`. On return, it holds between the caller's nodes and an anchor as before,
 * unless that has `changed`. Any other node of the callee compares as all those that it was given
 * did, unless the nullary `disturbed` holds. */
typedef struct {
    const hp_predicate *relation, *domain, *changed, *disturbed;
} hp_comparison;

typedef struct {
    hp_vocab *vocab;
    HP_VECTOR(hp_procedure *) procedures;

    /* A landmark is a single node that is never merged with another, and that others can be named
     * after. Whatever a frame predicate holds for is one. NULL if there are none, and no calls. */
    const hp_predicate *landmark;

    /* Queries over variables 0 and 1. Their values from landmarks take part in canonical names. */
    HP_VECTOR(hp_query) relations;

    /* A frame predicate and a frame column. They mark and number the nodes that a callee must
     * give back because its caller refers to them. */
    const hp_predicate *anchor;
    unsigned label;

    hp_comparison comparison; /* its relation is NULL if there is none */

    /* For a search: a column whose origin tells a node from every other, and the code of the alarm
     * for a run that has come round and will never end, or 0 for none. */
    unsigned identity, endless;

    /* A callee may give up an anchor. Its caller then keeps the node, as a landmark for which this
     * holds and nothing else that the callee could have changed. NULL if no callee does. */
    const hp_predicate *stand_in;

    /* If set, it gives a procedure its edges and finishes it, when that is first needed. */
    void (*complete)(void *context, hp_procedure *procedure);
    void *context;
} hp_program;

hp_procedure *hp_add_procedure(hp_program *program, const char *name);

/* Once the edges are complete: makes the locations, and stores states at the exit, where paths
 * meet, and after calls. */
void hp_finish_procedure(hp_program *program, hp_procedure *procedure);

static inline void hp_need_procedure(const hp_program *program, hp_procedure *procedure) {
    if (!procedure->locations)
        program->complete(program->context, procedure);
}

#endif
