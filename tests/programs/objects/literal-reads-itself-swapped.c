// A compound literal swaps its own members, so neither is written before both are read.
#include <stddef.h>

struct pair { int *first, *second; };

int main(void) {
    int x = 0;
    struct pair pair = {&x, NULL};
    pair = (struct pair){.first = pair.second, .second = pair.first};
    *pair.second = 1;
    return *pair.first; // defect: null-dereference
}
