// What `alloca` gives outlives its block, but not its function.
#include <alloca.h>

static int within(void) { // verdict: proved
    int *p;
    {
        p = alloca(sizeof *p);
    }
    *p = 1;
    return *p;
}

static void escape(int **out) {
    *out = alloca(sizeof **out);
}

int main(void) {
    int *p;
    within();
    escape(&p);
    return *p; // defect: use-after-scope
}
