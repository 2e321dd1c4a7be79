/* How a property of SV-COMP changes the meaning of a program. */
#ifndef HP_RULES_H
#define HP_RULES_H

#include <stdbool.h>

typedef struct {
    bool in_force;         /* a failed `assert` only ends the run */
    const char *forbidden; /* the function whose call fails the assertion check; or NULL */
    bool cleanup;          /* what is still allocated when the program ends is leaked */
} hp_task_rules;

#endif
