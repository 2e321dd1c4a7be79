// The checked forms of an optimised, fortified build have the models of the plain ones.
// flags: -- -O2 -D_FORTIFY_SOURCE=2
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int correct(void) { // verdict: proved
    char a[4], b[16];
    memcpy(a, "abc", sizeof a);
    snprintf(b, sizeof b, "%s", a);
    sprintf(b, "%s!", a);
    return toupper(b[0]) + isspace(b[1]);
}

int main(void) {
    char *p = malloc(8);
    correct();
    sprintf(p, "%s", "text"); // defect: unchecked-allocation
    free(p);
    return 0;
}
