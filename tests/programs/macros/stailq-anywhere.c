// A STAILQ gains and loses elements anywhere.
// expect: proved
#include <stdlib.h>
#include <sys/queue.h>

int __VERIFIER_nondet_int(void);

struct job {
    int key;
    STAILQ_ENTRY(job) link;
};
STAILQ_HEAD(jobs, job);

int main(void) {
    struct jobs jobs;
    struct job *job, *at;
    STAILQ_INIT(&jobs);
    while (__VERIFIER_nondet_int() && (job = malloc(sizeof *job))) {
        job->key = __VERIFIER_nondet_int();
        STAILQ_FOREACH(at, &jobs, link)
            if (at->key == job->key)
                break;
        if (at)
            STAILQ_INSERT_AFTER(&jobs, at, job, link);
        else if (job->key < 0)
            STAILQ_INSERT_HEAD(&jobs, job, link);
        else
            STAILQ_INSERT_TAIL(&jobs, job, link);
        if (at && __VERIFIER_nondet_int()) {
            STAILQ_REMOVE(&jobs, at, job, link);
            free(at);
        }
    }
    while ((job = STAILQ_FIRST(&jobs))) {
        STAILQ_REMOVE_HEAD(&jobs, link);
        free(job);
    }
    return 0;
}
