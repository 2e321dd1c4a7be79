// The socket stays open when its record cannot be allocated.
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

int __VERIFIER_nondet_int(void);

struct peer {
    struct peer *next;
    int socket;
};

static struct peer *greet(struct peer *all, int listener) {
    int socket = accept(listener, NULL, NULL); // defect: resource-leak // step 1: opened here
    if (socket < 0)
        return all;
    struct peer *peer = malloc(sizeof *peer);
    if (!peer) {
        sleep(1);
        return all;
    }
    peer->socket = socket;
    peer->next = all;
    return peer;
}

static void hang_up(struct peer *peer) {
    if (peer->socket >= 0)
        close(peer->socket);
    peer->socket = -1;
}

int main(void) {
    int listener = socket(AF_INET, SOCK_STREAM, 0);
    if (listener == -1)
        return 1;
    struct peer *all = NULL;
    while (__VERIFIER_nondet_int())
        all = greet(all, listener);
    for (struct peer *peer = all; peer; peer = peer->next)
        if (write(peer->socket, "?", 1) != 1)
            hang_up(peer);
    for (struct peer *next; all; all = next) {
        next = all->next;
        hang_up(all);
        free(all);
    }
    return close(listener);
}
