// The buffer must be freed even after a failure, and may move on every call.
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>

static void forgets_on_failure(void) {
    char *line = NULL;
    size_t size = 0;
    if (getline(&line, &size, stdin) < 0) // defect: leak
        return;
    free(line);
}

static void keeps_first_line(void) {
    char *line = NULL;
    size_t size = 0;
    if (getline(&line, &size, stdin) > 0) {
        char *first = line;
        if (getline(&line, &size, stdin) > 0)
            puts(first); // defect: use-after-free
    }
    free(line);
}

static void forgets_text(void) {
    char *text;
    if (asprintf(&text, "%d", 1) >= 0) // defect: leak
        puts(text);
}

static void overstates_size(void) { // verdict: unproved
    char *line = malloc(4);
    size_t size = 100;
    (void)!getline(&line, &size, stdin);
    free(line);
}

int main(void) {
    switch (rand()) {
    case 0: forgets_on_failure(); break;
    case 1: keeps_first_line(); break;
    case 2: forgets_text(); break;
    case 3: overstates_size(); break;
    }
    return 0;
}
