/* How much work an analysis may do. Steps decide, so that results repeat; the clock and the
 * memory limit are backstops. A spent budget means "unknown", never "safe". */
#ifndef HP_BUDGET_H
#define HP_BUDGET_H

#include <stdbool.h>
#include <stdint.h>

#include "core/arena.h"

typedef struct {
    uint64_t steps;        /* taken so far */
    uint64_t limit;        /* on `steps` */
    double deadline;       /* on `hp_now`, or 0 */
    const hp_arena *arena; /* whose size is watched, or NULL */
    size_t memory;
    uint64_t next_look; /* the step at which the limits are compared again */
    bool spent;
} hp_budget;

/* Seconds on a clock that never goes back. */
double hp_now(void);

bool hp_budget_holds(hp_budget *budget);

/* False once the budget is spent. */
static inline bool hp_spend(hp_budget *budget, uint64_t steps) {
    budget->steps += steps;
    return budget->steps < budget->next_look ? !budget->spent : hp_budget_holds(budget);
}

/* Leaves at most `steps` more. */
static inline void hp_cut_short(hp_budget *budget, uint64_t steps) {
    if (budget->limit > budget->steps + steps)
        budget->limit = budget->steps + steps;
}

#endif
