// Output that may touch memory is not proved.
// expect: unproved
#include <stdio.h>

static void counts(int *n) { // verdict: unproved
    printf("%n", n);         // unproved: this format
}

static void lacks_argument(void) { // verdict: unproved
    printf("%d %s", 1);            // unproved: this format
}

static void mistakes_stream(void) { // verdict: unproved
    fputs("text", (FILE *)"text");  // unproved: printing
}

static void swaps_arguments(void) { // verdict: unproved
    fputs((void *)stdout, stdout);  // unproved: printing
}

int main(void) {
    fputs("text", "text"); // unproved: printing
    return 0;
}
