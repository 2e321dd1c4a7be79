#include "frontend/c/errands.h"

#include <assert.h>

#include "frontend/c/packed_decision.h"
#include "frontend/c/refute.h"
#include "frontend/system/pool.h"

typedef struct {
    hp_errand *errand;
    hp_signature signature; /* if there is a cache */
} piece;

typedef struct {
    const hp_runner *runner;
    HP_VECTOR(piece) pieces;
} batch;

static bool is_late(const hp_job *job) {
    return job->deadline != 0 && hp_now() >= job->deadline;
}

static hp_decision decide(hp_job *job, const hp_errand *errand) {
    hp_task task = hp_task_of(job, errand->entry);
    if (errand->client) {
        hp_task search = hp_task_of(job, *errand->client);
        return hp_decide_module(search.entry.start == task.entry.start ? NULL : &task, &search);
    }
    job->defects_only |= errand->effort == HP_PURSUING;
    hp_decision decision = hp_decide(&task, errand->effort);
    if (!job->defects_only)
        decision.proof = hp_refute_suspicions(&task, decision.proof, &decision.defects);
    return decision;
}

static void run(void *context, unsigned number, hp_packer *result) {
    const batch *b = context;
    const piece *p = &b->pieces.items[number];
    hp_job job = *b->runner->job;
    if (p->errand->optional && is_late(&job))
        return;
    if (b->runner->announce && !p->errand->client)
        b->runner->announce(p->errand->entry.function->name);
    job.arena = result->arena;
    job.steps = job.structures = 0;
    hp_decision decision = decide(&job, p->errand);
    decision.steps = job.steps;
    decision.structures = job.structures;
    hp_pack_decision(result, p->errand, p->signature.extents, &decision);
    if (b->runner->cache && !is_late(&job))
        hp_cache_put(b->runner->cache, p->signature.key, hp_packed(result));
}

/* `extents` are empty for bytes that are fresh. */
static bool take(hp_job *job, hp_errand *errand, hp_extents extents, hp_bytes bytes) {
    hp_packer p = hp_unpacker(job->arena, bytes);
    hp_decision decision = {0};
    hp_pack_decision(&p, errand, extents, &decision);
    if (p.bad)
        return false;
    errand->done = true;
    errand->decision = decision;
    job->steps += decision.steps;
    job->structures += decision.structures;
    return true;
}

void hp_run_errands(hp_runner *runner, hp_errands errands) {
    hp_arena *scratch = hp_arena_new();
    hp_job *job = runner->job;
    batch b = {.runner = runner};
    if (runner->cache && !runner->signer)
        runner->signer = hp_signer_new(job->arena, job);
    for (unsigned i = 0; i < errands.count; i++) {
        piece p = {.errand = errands.items[i]};
        if (runner->cache) {
            p.signature = hp_sign(runner->signer, scratch, p.errand);
            hp_bytes known = hp_cache_get(runner->cache, scratch, p.signature.key);
            if (known.data && take(job, p.errand, p.signature.extents, known))
                continue;
        }
        HP_PUSH(scratch, b.pieces, p);
    }
    const hp_bytes *results =
        hp_share_out(scratch, &(hp_work){run, &b, b.pieces.count, "functions"}, runner->jobs);
    for (unsigned i = 0; i < b.pieces.count; i++) {
        bool taken = take(job, b.pieces.items[i].errand, (hp_extents){0}, results[i]);
        assert(taken || !results[i].size);
        runner->analysed += taken;
    }
    hp_arena_delete(scratch);
}
