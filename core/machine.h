/* The interpreter of actions. The fixpoint and the search for a failing run both drive it. */
#ifndef HP_MACHINE_H
#define HP_MACHINE_H

#include "core/program.h"

/* The most nullary and unary predicates that an update rewrites without a second structure. */
enum { HP_MAX_IN_PLACE = 8 };

typedef enum {
    HP_NOTED,    /* by a note: `code` and `value` are its own */
    HP_CHOSEN,   /* an input was read: `value` is its symbol */
    HP_NARROWED, /* the symbol in `value` now has that range */
    HP_CALLED,
    HP_RETURNED,
} hp_event_kind;

/* One step of a concrete run. Runs with a common beginning share its events. */
struct hp_event {
    const hp_event *previous;
    const hp_edge *edge;
    hp_event_kind kind;
    unsigned code;
    uint32_t serial; /* from 1 */
    hp_number value;
};

typedef struct {
    const hp_edge *edge; /* NULL in a fixpoint's fold, at the start of the program */
    unsigned code;
    hp_number value;
    const hp_structure *structure; /* valid during the call only; its trace stays */
} hp_alarm;

/* Hears each alarm, perhaps many times, and returns false to end the analysis. */
typedef struct {
    bool (*hear)(void *context, const hp_alarm *alarm);
    void *context;
} hp_observer;

typedef struct {
    hp_arena *arena; /* for events */
    hp_budget *budget;
    hp_observer observer;
    bool concrete;
    bool optional; /* see `hp_focus_on` */
    bool ended;    /* by the observer */
    const hp_edge *edge;
    hp_evaluator evaluator;
    hp_paths paths;
} hp_machine;

/* Consumes `s`, and pushes the results onto `*out`. Once the budget is spent there are none. */
void hp_apply(hp_machine *m, hp_action *action, hp_structure *s, hp_structure **out);

/* The same for the action of `edge`, after which scratch predicates and registers are erased. */
hp_structure *hp_traverse(hp_machine *m, const hp_edge *edge, hp_action *action, hp_structure *s);

/* Adds an event at the machine's edge to the trace of `s`. */
hp_event *hp_record(hp_machine *m, hp_structure *s, hp_event_kind kind, hp_number value);

static inline void hp_push(hp_structure **list, hp_structure *s) {
    s->next = *list;
    *list = s;
}

/* NULL if the list is empty. */
static inline hp_structure *hp_pop(hp_structure **list) {
    hp_structure *s = *list;
    if (s)
        *list = s->next;
    return s;
}

#endif
