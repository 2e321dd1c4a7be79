#include "frontend/system/interruptions.h"

#include <stddef.h>

static const int numbers[HP_INTERRUPTION_COUNT] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};

/* A signal mask would hold for one thread only, so a handler keeps the signal for later. */
static volatile sig_atomic_t postponed;

static void postpone(int number) {
    postponed = number;
}

hp_interruptions hp_postpone_interruptions(void) {
    hp_interruptions before;
    for (size_t i = 0; i < HP_INTERRUPTION_COUNT; i++)
        (void)sigaction(numbers[i], &(struct sigaction){.sa_handler = postpone},
                        &before.actions[i]);
    return before;
}

void hp_allow_interruptions(const hp_interruptions *before) {
    for (size_t i = 0; i < HP_INTERRUPTION_COUNT; i++)
        (void)sigaction(numbers[i], &before->actions[i], NULL);
    if (postponed)
        (void)raise(postponed);
}
