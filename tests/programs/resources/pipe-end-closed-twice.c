// Closing a stream closes its descriptor too.
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(void) {
    int ends[2];
    if (pipe(ends) != 0)
        return 1;
    close(ends[0]);
    FILE *out = fdopen(ends[1], "w");
    if (out)
        fclose(out); // step 1: closed here
    close(ends[1]);  // defect: use-after-close
}
