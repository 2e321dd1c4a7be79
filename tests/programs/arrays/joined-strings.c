// Two strings of any length are joined, and the result is changed in place.
// expect: proved
#include <stdlib.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

static char *make(void) {
    int length = __VERIFIER_nondet_int();
    char *text = length < 0 ? NULL : malloc((size_t)length + 1);
    if (!text)
        exit(1);
    memset(text, 'a', (size_t)length);
    text[length] = '\0';
    return text;
}

int main(void) {
    char *first = make();
    char *second = make();
    char *both = malloc(strlen(first) + strlen(second) + 2);
    if (both) {
        strcpy(both, first);
        strcat(both, "/");
        strcat(both, second);
        for (char *at = both; *at; at++)
            if (*at == '/')
                *at = '\0';
    }
    free(both);
    free(first);
    free(second);
}
