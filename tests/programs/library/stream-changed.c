// Printing is not harmless once the program has set `stdout`.
// expect: unproved
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    stdout = NULL; // unproved: changing 'stdout'
    fprintf(stdout, "text");
    return 0;
}
