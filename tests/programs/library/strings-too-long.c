// Each of these reads or writes past its buffer.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void copies(void) {
    char buffer[4];
    strcpy(buffer, "four"); // defect: out-of-bounds
}

static void appends(void) {
    char buffer[6];
    strcpy(buffer, "abc");
    strcat(buffer, "def"); // defect: out-of-bounds
}

static size_t cuts(void) { // verdict: unproved
    char buffer[4];
    strncpy(buffer, "four", sizeof buffer);
    return strlen(buffer);
}

static void prints(void) { // verdict: unproved
    char buffer[8];
    sprintf(buffer, "%d", rand());
}

static void scans(void) { // verdict: unproved
    char buffer[8];
    (void)!scanf("%8s", buffer);
}

static size_t overwrites_end(void) { // verdict: unproved
    char buffer[4];
    strcpy(buffer, "abc");
    buffer[3] = 'd';
    return strlen(buffer);
}

int main(void) {
    switch (rand()) {
    case 0: copies(); break;
    case 1: appends(); break;
    case 2: cuts(); break;
    case 3: prints(); break;
    case 4: scans(); break;
    case 5: overwrites_end(); break;
    }
    return 0;
}
