// The client has the storage of the queue. Taking the only job leaves the tail dangling.
#include <stdlib.h>

struct job { struct job *next; };
struct jobs { struct job *head, *tail; };

void jobs_init(struct jobs *jobs) { // step 1: a client calls 'jobs_init'
    jobs->head = jobs->tail = NULL;
}

void jobs_add(struct jobs *jobs) {
    struct job *job = calloc(1, sizeof *job);
    if (!job)
        return;
    if (jobs->tail)
        jobs->tail->next = job; // defect: use-after-free
    else
        jobs->head = job;
    jobs->tail = job;
}

void jobs_take(struct jobs *jobs) { // step 2: a client calls 'jobs_take'
    struct job *job = jobs->head;
    if (job)
        jobs->head = job->next;
    free(job);
}
