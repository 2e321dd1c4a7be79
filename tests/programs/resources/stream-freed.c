// A stream is no block.
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    FILE *log = tmpfile();
    if (log)
        free(log); // defect: invalid-free
}
