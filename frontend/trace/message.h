/* What the user is told of a fault, a suspicion or a limit. Texts are made in the given arena. */
#ifndef HP_MESSAGE_H
#define HP_MESSAGE_H

#include "frontend/c/prove.h"

/* A check that has failed on a concrete run. */
typedef struct {
    hp_suspicion where;
    uint32_t culprit;     /* the serial of the event that made the object or the null, or 0 */
    unsigned lost_blocks; /* of a leak */
    const hp_instruction *origin; /* that event's, or NULL */
    const char *figures;          /* of an access that is out of bounds, or NULL */
} hp_fault;

hp_place hp_place_of_instruction(hp_arena *arena, const hp_instruction *i);

/* The pointer expression that an alarm is about. */
CXCursor hp_subject_of(hp_arena *arena, hp_suspicion suspicion);

/* The name of the variable that `allocation` makes the object of, in quotes; NULL if none. */
const char *hp_object_name(hp_arena *arena, const hp_instruction *allocation);

const char *hp_defect_message(hp_arena *arena, const hp_fault *fault);
const char *hp_suspicion_message(hp_arena *arena, hp_suspicion suspicion);

/* A word for an alarm's code. */
const char *hp_alarm_name(unsigned code);

#endif
