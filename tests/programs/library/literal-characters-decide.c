// A failing run may rest on what a literal holds.
#include <stddef.h>

static const char *after_colon(const char *text) {
    for (; *text; text++)
        if (*text == ':')
            return text + 1;
    return NULL;
}

int main(void) {
    char found = *after_colon("a:b");
    return found + *after_colon("ab"); // defect: null-dereference
}
