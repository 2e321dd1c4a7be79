// A failed freopen has closed its stream; a standard stream may be closed, and a global may stay open.
// expect: proved
#include <stdio.h>

static FILE *journal;

int main(int argc, char **argv) {
    journal = fopen("journal", "a");
    FILE *in = argc > 1 ? fopen(argv[1], "r") : stdin;
    if (!in || !freopen("other", "r", in))
        return 1;
    fclose(in);
    return fclose(stdout);
}
