// LIST_FOREACH steps from an element that its body has freed.
#include <stdlib.h>
#include <sys/queue.h>

int __VERIFIER_nondet_int(void);

struct peer {
    LIST_ENTRY(peer) link;
};

int main(void) {
    LIST_HEAD(, peer) peers = LIST_HEAD_INITIALIZER(peers);
    struct peer *peer;
    while (__VERIFIER_nondet_int() && (peer = malloc(sizeof *peer)))
        LIST_INSERT_HEAD(&peers, peer, link);
    LIST_FOREACH(peer, &peers, link) { // defect: use-after-free
        LIST_REMOVE(peer, link);
        free(peer); // step 1: freed here
    }
    return 0;
}
