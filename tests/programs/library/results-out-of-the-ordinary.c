// A truncated datagram is longer than its buffer, and the owner of a descriptor may be a process
// group, whose number is negative.
// expect: unproved
#include <fcntl.h>
#include <stdlib.h>
#include <sys/socket.h>

static void whole(void) { // verdict: proved
    char text[16];
    ssize_t count = recv(0, text, sizeof text - 1, MSG_PEEK);
    if (count >= 0)
        text[count] = 0;
}

static void truncated(void) { // verdict: unproved
    char text[16];
    ssize_t count = recv(0, text, sizeof text - 1, MSG_TRUNC);
    if (count >= 0)
        text[count] = 0;
}

static void either(int flags) { // verdict: unproved
    char text[16];
    ssize_t count = recvfrom(0, text, sizeof text - 1, flags, NULL, NULL);
    if (count >= 0)
        text[count] = 0;
}

static void owner(void) { // verdict: unproved
    int *nothing = NULL;
    if (fcntl(0, F_GETOWN) < -1)
        *nothing = 0;
}

int main(void) {
    switch (rand()) {
    case 0:
        whole();
        break;
    case 1:
        truncated();
        break;
    case 2:
        either(rand() & 1 ? MSG_TRUNC : 0);
        break;
    default:
        owner();
    }
    return 0;
}
