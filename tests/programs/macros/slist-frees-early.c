// The first element is freed before SLIST_REMOVE_HEAD reads its link.
#include <stdlib.h>
#include <sys/queue.h>

int __VERIFIER_nondet_int(void);

struct job {
    SLIST_ENTRY(job) link;
};
static SLIST_HEAD(, job) jobs;

int main(void) {
    struct job *job;
    while (__VERIFIER_nondet_int() && (job = malloc(sizeof *job))) // step 1: allocated here
        SLIST_INSERT_HEAD(&jobs, job, link);
    while (!SLIST_EMPTY(&jobs)) {
        free(SLIST_FIRST(&jobs));       // step 2: freed here
        SLIST_REMOVE_HEAD(&jobs, link); // defect: use-after-free
    }
    return 0;
}
