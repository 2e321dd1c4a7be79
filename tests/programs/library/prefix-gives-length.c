// A string that starts like a literal is at least as long, and a changed case keeps only the NUL.
// expect: proved
#include <assert.h>
#include <ctype.h>
#include <stdio.h>
#include <string.h>

int main(void) {
    char line[80];
    assert(tolower(0) == 0 && toupper('a') != 0);
    if (fgets(line, sizeof line, stdin) && strncmp(line, "get ", 4) == 0)
        memmove(line, line + 4, strlen(line + 4) + 1);
    return 0;
}
