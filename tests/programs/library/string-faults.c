// The functions on strings need live objects.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static size_t unchecked(void) {
    char *s = strdup("text");
    size_t length = strlen(s); // defect: unchecked-allocation
    free(s);
    return length;
}

static void printed_late(void) {
    char *s = strdup("text");
    if (!s)
        return;
    free(s);
    printf("%d %s\n", 1, s); // defect: use-after-free
}

static void copied_late(void) {
    char buffer[8];
    char *s = strndup("some text", 4);
    if (!s)
        return;
    free(s);
    strcpy(buffer, s); // defect: use-after-free
}

static void dropped(void) {
    char *s = strdup("text"); // defect: leak
    if (s)
        puts(s);
}

int main(void) {
    switch (rand()) {
    case 0: unchecked(); break;
    case 1: printed_late(); break;
    case 2: copied_late(); break;
    case 3: dropped(); break;
    }
    return 0;
}
