/* Keeping the signals that would end the process for later, while files are being replaced. */
#ifndef HP_INTERRUPTIONS_H
#define HP_INTERRUPTIONS_H

#include <signal.h>

enum { HP_INTERRUPTION_COUNT = 5 };

typedef struct {
    struct sigaction actions[HP_INTERRUPTION_COUNT];
} hp_interruptions;

hp_interruptions hp_postpone_interruptions(void);

/* Puts back what was there before, and raises the signal that came meanwhile, if any did. */
void hp_allow_interruptions(const hp_interruptions *before);

#endif
