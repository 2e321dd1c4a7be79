// A CIRCLEQ gains and loses elements anywhere, and is walked backwards.
// expect: proved
#include <stdlib.h>
#include <sys/queue.h>

int __VERIFIER_nondet_int(void);

struct job {
    int key;
    CIRCLEQ_ENTRY(job) link;
};
CIRCLEQ_HEAD(jobs, job);

int main(void) {
    struct jobs jobs;
    struct job *job, *at;
    CIRCLEQ_INIT(&jobs);
    while (__VERIFIER_nondet_int() && (job = malloc(sizeof *job))) {
        job->key = __VERIFIER_nondet_int();
        CIRCLEQ_FOREACH(at, &jobs, link)
            if (at->key == job->key)
                break;
        if (at == (void *)&jobs && job->key < 0)
            CIRCLEQ_INSERT_HEAD(&jobs, job, link);
        else if (at == (void *)&jobs)
            CIRCLEQ_INSERT_TAIL(&jobs, job, link);
        else if (job->key < 0)
            CIRCLEQ_INSERT_BEFORE(&jobs, at, job, link);
        else
            CIRCLEQ_INSERT_AFTER(&jobs, at, job, link);
        if (at != (void *)&jobs && __VERIFIER_nondet_int()) {
            CIRCLEQ_REMOVE(&jobs, at, link);
            free(at);
        }
    }
    CIRCLEQ_FOREACH_REVERSE(job, &jobs, link)
        job->key++;
    while (!CIRCLEQ_EMPTY(&jobs)) {
        job = CIRCLEQ_LAST(&jobs);
        CIRCLEQ_REMOVE(&jobs, job, link);
        free(job);
    }
    return 0;
}
