// A failing run follows a chain of comparisons with short literals, and reads that agree with them.
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
    int *null = NULL;
    if (argc < 2)
        return 2;
    if (strcmp(argv[1], "add") == 0)
        return argv[1][1] == 'd' && strcmp("b", argv[1]) > 0 ? 0 : *null;
    if (strncmp(argv[1], "all", 3) == 0)
        return memcmp(argv[1], "al", 2) == 0 && strcmp(argv[1], "\377") < 0 ? 0 : *null;
    if (strcmp(argv[1], "add") == 0)
        return *null;
    if (strcmp(argv[1], "apply") == 0 && argv[1][4] == 'y')
        return *null; // defect: null-dereference
    return 0;
}
