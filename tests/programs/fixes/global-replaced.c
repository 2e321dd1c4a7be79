// A global is given a new block each time; the last one is no leak.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

static char *title;

static void set_title(const char *text) {
    title = strdup(text); // defect: leak
}

int main(void) {
    while (__VERIFIER_nondet_int()) {
        set_title("next"); // remark: free-here
        if (title)
            puts(title); // no-remark: free-here
    }
    return 0;
}
