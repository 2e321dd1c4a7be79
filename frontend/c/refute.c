#include "frontend/c/refute.h"

#include "core/query.h"

/* In steps, for a whole program. A function that is analysed alone gets a share. */
enum { FOR_FIXPOINT = 1000000, FOR_QUERIES = 400000, SHARES_ALONE = 20, MOST_SUSPICIONS = 8 };

typedef struct {
    const hp_task *task;
    hp_suspicions doubts;
    uint64_t steps;
    hp_suspicions refuted;
} inquiry;

static void look(void *context, const hp_translation *t, const hp_fixpoint *fixpoint) {
    (void)t;
    inquiry *q = context;
    hp_job *job = q->task->job;
    for (unsigned i = 0; fixpoint->complete && i < q->doubts.count; i++) {
        hp_suspicion s = q->doubts.items[i];
        hp_budget budget = hp_job_budget(job, fixpoint->states.arena, q->steps / q->doubts.count);
        if (hp_refute_alarm(fixpoint, s.at, s.code, &budget))
            HP_PUSH(job->arena, q->refuted, s);
        job->steps += budget.steps;
    }
}

hp_proof hp_refute_suspicions(const hp_task *task, hp_proof best, const hp_defects *defects) {
    uint64_t shares = task->entry.kind == HP_ANY_CALLER ? SHARES_ALONE : 1;
    inquiry q = {task, .steps = FOR_QUERIES / shares};
    hp_precision precision = HP_COARSE;
    if (!best.complete || best.suspicions.count > MOST_SUSPICIONS)
        return best;
    for (unsigned i = 0; i < best.suspicions.count; i++) {
        hp_suspicion s = best.suspicions.items[i];
        if (hp_alarm_kind(s.code) >= HP_CHECK_COUNT)
            return best;
        if (!hp_is_confirmed(defects, s))
            HP_PUSH(task->job->arena, q.doubts, s);
        precision = hp_is_leak(s.code) ? HP_SCOPED : precision; /* which places leaks as they are */
    }
    if (!q.doubts.count)
        return best;
    hp_proof proof =
        hp_prove_and_show(task, precision, FOR_FIXPOINT / shares, (hp_inspector){look, &q});
    unsigned kept = 0;
    for (unsigned i = 0; i < proof.suspicions.count; i++) {
        hp_suspicion s = proof.suspicions.items[i];
        if (!hp_is_among(best.suspicions, s))
            return best;
        if (!hp_is_among(q.refuted, s))
            proof.suspicions.items[kept++] = s;
    }
    proof.suspicions.count = kept;
    proof.ending = best.ending;
    return q.refuted.count ? proof : best;
}
