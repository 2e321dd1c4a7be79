/* The search for failing runs. It applies the program's actions to concrete heaps, with no blur
 * and exact numbers, and gives a run up rather than guess. So each alarm that it raises comes
 * with the trace of a real run. Runs with few choices and objects are tried first, and so are
 * those whose heaps have other shapes than the rest.
 *
 * A run that comes back to a state without having had a choice is ended. The program's `endless`
 * alarm has the edge that leaves the head of the loop, or that of the recursive call, and as its
 * value the serial of the last event before the round. */
#ifndef HP_SEARCH_H
#define HP_SEARCH_H

#include "core/call.h"
#include "core/likeness.h"
#include "core/machine.h"

/* A call that has not returned. Runs that part inside it share it. */
typedef struct hp_activation {
    const struct hp_activation *below;
    hp_procedure *caller;
    const hp_edge *edge;
    hp_frame frame;
    hp_likeness likeness; /* of this call and those below it */
} hp_activation;

/* Where a run is. It is valid during the call only. */
typedef struct {
    const hp_procedure *procedure;
    unsigned location;
    const hp_structure *structure; /* the running procedure's part of the heap */
    const hp_activation *stack;
} hp_moment;

/* A run that an earlier search of the same program has found, to be watched. */
typedef struct {
    const hp_event *const *events; /* by serial, up to `count` */
    uint32_t count;
    void (*view)(void *context, const hp_moment *moment);
    void *context;
} hp_replay;

typedef enum { HP_SHORT_RUNS_FIRST, HP_SMALL_HEAPS_FIRST } hp_search_order;

typedef struct {
    hp_search_order order;
    /* If not 0, it gives up when it has taken no new edge for this many steps, besides as many as
     * it had taken until the last new one. */
    uint64_t patience;
    const hp_replay *replay; /* if set, it follows only the runs that have those events */
} hp_search_options;

/* That of its newest event, or 0. */
static inline uint32_t hp_serial_of(const hp_structure *s) {
    return s->trace ? s->trace->serial : 0;
}

/* Consumes `input`, the structure at the entry of `start`. It ends when no run is left, the budget
 * is spent or the observer says so. Traces live in `arena`. */
void hp_search(hp_program *program, hp_procedure *start, hp_structure *input, hp_observer observer,
               hp_search_options options, hp_budget *budget, hp_arena *arena);

#endif
