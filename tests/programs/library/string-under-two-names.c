// The two parameters may be one buffer, so the second write may change the first string's length.
// expect: unproved
#include <string.h>

int first_length(char *first, char *second) {
    int *null = NULL;
    strcpy(first, "abc");
    second[1] = 0;
    return strlen(first) == 3 ? 0 : *null;
}
