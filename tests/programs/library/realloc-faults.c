// The old pointer dangles after `realloc` succeeds, and is the only one after it fails.
#include <stdlib.h>

static void keeps_old(void) {
    int *p = malloc(sizeof *p);
    int *q = realloc(p, 4096);
    if (p && q)
        *p = 1; // defect: use-after-free
    free(q ? q : p);
}

static void overwrites_old(void) {
    char *p = malloc(8); // defect: leak
    p = realloc(p, 16);  // lost-here
    free(p);
}

static void frees_on_success(void) {
    char *p = malloc(8);
    char *q = realloc(p, 16);
    free(p); // defect: double-free
    free(q);
}

int main(void) {
    switch (rand()) {
    case 0: keeps_old(); break;
    case 1: overwrites_old(); break;
    case 2: frees_on_success(); break;
    }
    return 0;
}
