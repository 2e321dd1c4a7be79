// Output whose arguments do not fit is not proved.
#include <stdio.h>

static void counts(void) {
    char small;
    printf("%n", &small); // defect: out-of-bounds
}

static void lacks_argument(void) { // verdict: unproved
    printf("%d %s", 1);            // unproved: this format
}

static void mistakes_stream(void) {
    fputs("text", (FILE *)"text"); // defect: out-of-bounds
}

int main(void) {
    fputs("text", "text"); // defect: out-of-bounds
    return 0;
}
