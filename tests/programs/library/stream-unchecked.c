// `fopen` fails for other reasons than a lack of memory.
// flags: --malloc-never-fails
#include <stdio.h>

int main(void) {
    FILE *in = fopen("no such file", "r");
    int c = getc(in); // defect: unchecked-allocation
    fclose(in);
    return c;
}
