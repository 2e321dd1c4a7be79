// __sync_fetch_and_sub gives the count from before, so the block is freed with a user left.
#include <stdlib.h>

int main(void) {
    int *users = malloc(sizeof *users);
    if (!users)
        return 0;
    *users = 2;
    if (__sync_fetch_and_sub(users, 1) == 2)
        free(users);
    return *users; // defect: use-after-free
}
