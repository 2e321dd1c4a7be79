// CIRCLEQ_FIRST of an empty queue is its head, not null.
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
    struct job *job;
    CIRCLEQ_INIT(&jobs);
    while (__VERIFIER_nondet_int() && (job = malloc(sizeof *job))) {
        job->key = __VERIFIER_nondet_int();
        CIRCLEQ_INSERT_TAIL(&jobs, job, link);
    }
    free(CIRCLEQ_FIRST(&jobs)); // defect: invalid-free
    exit(0);
}
