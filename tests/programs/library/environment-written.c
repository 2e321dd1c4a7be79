// Writing to what `getenv` gives is not allowed, but does no harm that a run could show.
// expect: unproved
#include <stdlib.h>
#include <string.h>

int main(void) {
    char *path = getenv("PATH");
    return path && strtok(path, ":");
}
