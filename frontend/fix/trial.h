/* The test of a fix: the edited files are parsed again, and the new program is analysed. */
#ifndef HP_TRIAL_H
#define HP_TRIAL_H

#include "frontend/c/subject.h"
#include "frontend/report/patch.h"

/* The runs in which a fix is sought and tried: those of the program's entries, of the module's
 * clients, or of any caller of one function. */
typedef struct {
    hp_entry_kind kind;
    const hp_function *function; /* for the last */
} hp_runs;

typedef struct {
    const hp_subject *subject;
    const hp_c_request *request;
    hp_runs runs;
    hp_suspicions before; /* those of the program as it is */
    hp_budget *budget;
    bool blind; /* nothing but the new proof speaks for the fix, so that may assume nothing */
} hp_trial;

static inline uint64_t hp_steps_left(const hp_budget *budget) {
    return budget->steps < budget->limit ? budget->limit - budget->steps : 0;
}

/* Whether a proof has followed every run, and so can show that a release does no harm. */
bool hp_is_conclusive(const hp_proof *proof);

/* True if the new program compiles, and its proof is conclusive and suspects nothing new. `left`
 * then has those of the suspicions before that remain; it grows in `arena`. */
bool hp_try_fix(const hp_trial *trial, hp_fixits fixits, hp_arena *arena, hp_suspicions *left);

#endif
