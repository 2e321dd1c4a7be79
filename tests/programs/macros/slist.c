// An SLIST is filled, thinned out and emptied.
// expect: proved
#include <stdlib.h>
#include <sys/queue.h>

int __VERIFIER_nondet_int(void);

struct job {
    int priority;
    SLIST_ENTRY(job) link;
};
SLIST_HEAD(jobs, job);

int main(void) {
    struct jobs jobs = SLIST_HEAD_INITIALIZER(jobs);
    struct job *job;
    while (__VERIFIER_nondet_int() && (job = malloc(sizeof *job))) {
        job->priority = __VERIFIER_nondet_int();
        if (SLIST_EMPTY(&jobs) || job->priority > 0)
            SLIST_INSERT_HEAD(&jobs, job, link);
        else
            SLIST_INSERT_AFTER(SLIST_FIRST(&jobs), job, link);
    }
    SLIST_FOREACH(job, &jobs, link) {
        if (job->priority == 0) {
            SLIST_REMOVE(&jobs, job, job, link);
            free(job);
            break;
        }
    }
    while ((job = SLIST_FIRST(&jobs))) {
        SLIST_REMOVE_HEAD(&jobs, link);
        free(job);
    }
    return 0;
}
