// Each of these overwrites the last NUL, or starts after it.
// expect: unproved
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void fills(void) { // verdict: unproved
    char line[32] = {0};
    if (read(0, line, sizeof line) > 0)
        puts(line);
}

static void starts_later(void) { // verdict: unproved
    char line[32];
    memset(line, 'x', sizeof line);
    strcpy(line + 4, "ab");
    puts(line + 7);
}

static void replaces_end(void) { // verdict: unproved
    char line[8];
    memset(line, 'x', sizeof line);
    strcpy(line + 4, "ab");
    line[4 + rand() % 3] = 'c';
    puts(line + 4);
}

int main(void) {
    switch (rand()) {
    case 0: fills(); break;
    case 1: starts_later(); break;
    case 2: replaces_end(); break;
    }
    return 0;
}
