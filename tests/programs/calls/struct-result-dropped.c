// Only one member of a returned struct is kept.
// flags: --malloc-never-fails
#include <stdlib.h>

struct pair { int *first, *second; };

static struct pair make(void) {
    struct pair p = {malloc(sizeof(int))};
    p.second = malloc(sizeof(int)); // defect: leak
    return p;
}

int main(void) {
    free(make().first);
    return 0;
}
