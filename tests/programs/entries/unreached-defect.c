// A function that no entry reaches fails for every caller.
#include <stdlib.h>

void unused(void) {             // verdict: defect
    int *p = malloc(sizeof *p); // defect: leak
} // lost-here

int main(void) { // verdict: proved
    return 0;
}
