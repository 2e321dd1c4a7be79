/* Whether a run that never ends is the fault `endless-loop`: it follows links round a cycle, in a
 * loop or a recursion that waits for the end of a structure. */
#ifndef HP_ENDLESS_H
#define HP_ENDLESS_H

#include "core/machine.h"
#include "frontend/translate/translate.h"

typedef struct {
    unsigned length;             /* in objects */
    uint32_t start;              /* the serial of the last event before the round that repeats */
    const hp_instruction *store; /* the one that closed it, or NULL */
    uint32_t closed;             /* the serial of the last event before that */
    const hp_instruction *load;  /* one that follows it */
} hp_cycle;

/* The location at which the loop that `start` begins comes round, or 0. */
unsigned hp_head_of_loop(const hp_procedure *procedure, const hp_instruction *start);

/* The instruction that starts the loop with this head; NULL for one that is made by `goto`. */
const hp_instruction *hp_start_of_loop(const hp_procedure *procedure, unsigned head);

/* For an edge that leaves the head of a loop, or is a recursive call: where such a fault would be
 * reported. NULL unless a test of a pointer, or of a call's result, can end the loop. */
const hp_instruction *hp_waiting_walk(const hp_translation *t, const hp_edge *edge);

/* False if the run of the search's alarm follows no cycle. */
bool hp_find_cycle(const hp_translation *t, const hp_alarm *alarm, hp_budget *budget,
                   hp_cycle *cycle);

const char *hp_endless_message(hp_arena *arena, const hp_instruction *at, const hp_cycle *cycle);

#endif
