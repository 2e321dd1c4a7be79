// No run faults, but only the characters show it, so there is no defect either.
// expect: unproved
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
    char pair[8];
    int *null = NULL, number = 0;
    strcpy(pair, "a=b");
    switch (rand()) {
    case 0: return *strchr(pair, '=');
    case 1: return *strchr("a=b", '=');
    case 2: return strcmp(pair, "a=b") ? *null : 0;
    case 3: return atoi("7") != 7 ? *null : 0;
    case 4: return sscanf("7", "%d", &number) != 1 || number != 7 ? *null : 0;
    case 5: return getenv("NAME") ? (int)strlen(getenv("NAME")) : 0;
    case 6: return setenv("NAME", "1", 1) == 0 ? *getenv("NAME") : 0;
    case 7: return ungetc('x', stdin) == 'x' && getchar() != 'x' ? *null : 0;
    }
    return 0;
}
