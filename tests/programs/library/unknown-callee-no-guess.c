// Each of these is correct for some body of the function that it calls.
// expect: unproved
#include <stdlib.h>

void consume(int *);
void produce(int **);
void complain(const char *);
int *lookup(void);
int always_true(void);

int main(void) {
    int *p = NULL;
    switch (rand()) {
    case 0:
        consume(malloc(sizeof *p));
        return 0;
    case 1:
        produce(&p);
        return *p;
    case 2:
        p = malloc(sizeof *p);
        if (!p)
            complain("no memory");
        *p = 0;
        free(p);
        return 0;
    case 3:
        return *lookup();
    default:
        return always_true() ? 0 : *p;
    }
}
