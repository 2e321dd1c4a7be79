// SLIST_REMOVE runs off the end if the element is not in the list.
#include <stdlib.h>
#include <sys/queue.h>

struct job {
    SLIST_ENTRY(job) link;
};

int main(void) {
    SLIST_HEAD(, job) jobs = {NULL};
    struct job member, stranger;
    SLIST_INSERT_HEAD(&jobs, &member, link);
    SLIST_REMOVE(&jobs, &stranger, job, link); // defect: null-dereference
    return 0;
}
