// The fault needs a text with an escape in it, among very many others of that length.
#include <stdlib.h>

void unquote(const unsigned char *text) {
    const unsigned char *end = text + 1;
    if (*text != '"')
        return;
    while (*end != '"' && *end)
        if (*end++ == '\\' && !*end++)
            return;
    char *copy = malloc(8);
    if (text + 1 < end && text[1] == '\\')
        free(copy);
    free(copy); // defect: double-free
}
