// An operand keeps its value when a statement in a later one changes its variable.
// expect: proved
#include <assert.h>
#include <stdlib.h>

static void release(int *p, int ignored) {
    free(p);
}

int main(void) {
    int *p = malloc(sizeof *p);
    release(p, ({ p = NULL; 0; }));
    int n = 1;
    int sum = n + ({ n = 5; 0; });
    assert(sum == 1);
    return 0;
}
