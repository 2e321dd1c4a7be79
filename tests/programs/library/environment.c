// A name need not be set, and its value is not the program's to free.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void checked(void) { // verdict: proved
    const char *home = getenv("HOME");
    puts(home ? home : "/");
}

int main(void) {
    checked();
    if (rand())
        return (int)strlen(getenv("NO_SUCH_NAME")); // defect: null-dereference
    free(getenv("HOME"));                           // defect: invalid-free
    return 0;
}
