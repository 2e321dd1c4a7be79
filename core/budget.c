#include "core/budget.h"

#include <time.h>

enum { STEPS_BETWEEN_LOOKS = 1024 };

double hp_now(void) {
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + ((double)now.tv_nsec * 1e-9);
}

bool hp_budget_holds(hp_budget *budget) {
    budget->next_look = budget->steps + STEPS_BETWEEN_LOOKS;
    if (budget->steps > budget->limit || (budget->deadline > 0 && hp_now() > budget->deadline) ||
        (budget->arena && hp_arena_size(budget->arena) > budget->memory))
        budget->spent = true;
    return !budget->spent;
}
