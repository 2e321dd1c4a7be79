// A LIST gains and loses elements anywhere.
// expect: proved
#include <stdlib.h>
#include <sys/queue.h>

int __VERIFIER_nondet_int(void);

struct job {
    int key;
    LIST_ENTRY(job) link;
};
LIST_HEAD(jobs, job);

int main(void) {
    struct jobs jobs;
    struct job *job, *at;
    LIST_INIT(&jobs);
    while (__VERIFIER_nondet_int() && (job = malloc(sizeof *job))) {
        job->key = __VERIFIER_nondet_int();
        LIST_FOREACH(at, &jobs, link)
            if (at->key == job->key)
                break;
        if (!at)
            LIST_INSERT_HEAD(&jobs, job, link);
        else if (job->key < 0)
            LIST_INSERT_BEFORE(at, job, link);
        else
            LIST_INSERT_AFTER(at, job, link);
        if (at && __VERIFIER_nondet_int()) {
            LIST_REMOVE(at, link);
            free(at);
        }
    }
    while ((job = LIST_FIRST(&jobs))) {
        LIST_REMOVE(job, link);
        free(job);
    }
    return 0;
}
