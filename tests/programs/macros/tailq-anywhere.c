// A TAILQ gains and loses elements anywhere, and is walked backwards.
// expect: proved
#include <stdlib.h>
#include <sys/queue.h>

int __VERIFIER_nondet_int(void);

struct job {
    int key;
    TAILQ_ENTRY(job) link;
};
TAILQ_HEAD(jobs, job);

int main(void) {
    struct jobs jobs;
    struct job *job, *at;
    TAILQ_INIT(&jobs);
    while (__VERIFIER_nondet_int() && (job = malloc(sizeof *job))) {
        job->key = __VERIFIER_nondet_int();
        TAILQ_FOREACH(at, &jobs, link)
            if (at->key == job->key)
                break;
        if (!at)
            TAILQ_INSERT_TAIL(&jobs, job, link);
        else if (job->key < 0)
            TAILQ_INSERT_BEFORE(at, job, link);
        else
            TAILQ_INSERT_AFTER(&jobs, at, job, link);
        if (at && __VERIFIER_nondet_int()) {
            TAILQ_REMOVE(&jobs, at, link);
            free(at);
        }
    }
    TAILQ_FOREACH_REVERSE(job, &jobs, jobs, link)
        job->key++;
    while ((job = TAILQ_FIRST(&jobs))) {
        TAILQ_REMOVE(&jobs, job, link);
        free(job);
    }
    return 0;
}
