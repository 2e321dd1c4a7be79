// Output whose arguments do not fit is not proved.
#include <stdio.h>

static void counts(void) {
    char small;
    printf("%n", &small); // defect: out-of-bounds
}

static void lacks_argument(void) { // verdict: unproved
    printf("%d %d", 1);            // unproved: this format
}

static void lacks_string(void) {
    printf("%d %s", 1); // defect: uninitialized
}

static void mistakes_stream(void) {
    fputs("text", (FILE *)"text"); // defect: out-of-bounds
}

int main(void) {
    fputs("text", "text"); // defect: out-of-bounds
    return 0;
}
