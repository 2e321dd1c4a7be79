// An element is freed before SIMPLEQ_REMOVE_HEAD reads its link.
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
    struct job *job;
    SIMPLEQ_INIT(&jobs);
    while (__VERIFIER_nondet_int() && (job = malloc(sizeof *job))) {
        job->key = __VERIFIER_nondet_int();
        SIMPLEQ_INSERT_TAIL(&jobs, job, link);
    }
    while ((job = SIMPLEQ_FIRST(&jobs))) {
        free(job);
        SIMPLEQ_REMOVE_HEAD(&jobs, link); // defect: use-after-free
    }
    return 0;
}
