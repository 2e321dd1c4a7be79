// STAILQ_INIT forgets the elements of a queue that is not empty.
#include <stdlib.h>
#include <sys/queue.h>

int __VERIFIER_nondet_int(void);

struct message {
    STAILQ_ENTRY(message) link;
};

int main(void) {
    STAILQ_HEAD(, message) box = STAILQ_HEAD_INITIALIZER(box);
    struct message *m;
    while (__VERIFIER_nondet_int() && (m = malloc(sizeof *m))) // defect: leak
        STAILQ_INSERT_TAIL(&box, m, link);
    m = NULL;
    STAILQ_INIT(&box); // lost-here
    return 0;
}
