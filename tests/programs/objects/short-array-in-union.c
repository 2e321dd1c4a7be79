// An array of one element in a union, and one of none, take the rest of their block.
// expect: proved
#include <stdlib.h>

struct packet {
    int size;
    char start[0];
    union { char bytes[1]; long words[1]; };
};

int main(void) {
    struct packet *packet = malloc(64);
    if (!packet)
        return 0;
    packet->start[2] = 0;
    packet->bytes[9] = 1;
    free(packet);
    return 0;
}
