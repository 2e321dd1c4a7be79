// The user chooses the arguments, so a failing run may rest on one fact about each.
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
    if (argc < 3)
        return 2;
    char *buffer = malloc(64); // defect: leak
    if (strcmp(argv[1], "--help") == 0)
        return 0; // lost-here
    free(buffer);
    return *strchr(argv[2], '='); // defect: null-dereference
}
