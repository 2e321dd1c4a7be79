// Any elements of a LIST are removed on one walk, and the rest from the front.
// expect: proved
#include <stdlib.h>
#include <sys/queue.h>

int __VERIFIER_nondet_int(void);

struct peer {
    int idle;
    LIST_ENTRY(peer) link;
};
LIST_HEAD(peers, peer);

int main(void) {
    struct peers peers;
    struct peer *peer, *next;
    LIST_INIT(&peers);
    while (__VERIFIER_nondet_int() && (peer = malloc(sizeof *peer))) {
        peer->idle = __VERIFIER_nondet_int();
        LIST_INSERT_HEAD(&peers, peer, link);
    }
    for (peer = LIST_FIRST(&peers); peer; peer = next) {
        next = LIST_NEXT(peer, link);
        if (peer->idle) {
            LIST_REMOVE(peer, link);
            free(peer);
        }
    }
    while ((peer = LIST_FIRST(&peers))) {
        LIST_REMOVE(peer, link);
        free(peer);
    }
    return 0;
}
