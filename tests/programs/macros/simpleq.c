// A SIMPLEQ gains and loses elements anywhere.
// expect: proved
#include <stdlib.h>
#include <sys/queue.h>

int __VERIFIER_nondet_int(void);

struct job {
    int key;
    SIMPLEQ_ENTRY(job) link;
};
SIMPLEQ_HEAD(jobs, job);

int main(void) {
    struct jobs jobs;
    struct job *job, *at;
    SIMPLEQ_INIT(&jobs);
    while (__VERIFIER_nondet_int() && (job = malloc(sizeof *job))) {
        job->key = __VERIFIER_nondet_int();
        SIMPLEQ_FOREACH(at, &jobs, link)
            if (at->key == job->key)
                break;
        if (at)
            SIMPLEQ_INSERT_AFTER(&jobs, at, job, link);
        else if (job->key < 0)
            SIMPLEQ_INSERT_HEAD(&jobs, job, link);
        else
            SIMPLEQ_INSERT_TAIL(&jobs, job, link);
        if (at && __VERIFIER_nondet_int()) {
            SIMPLEQ_REMOVE(&jobs, at, job, link);
            free(at);
        }
    }
    while ((job = SIMPLEQ_FIRST(&jobs))) {
        SIMPLEQ_REMOVE_HEAD(&jobs, link);
        free(job);
    }
    return 0;
}
