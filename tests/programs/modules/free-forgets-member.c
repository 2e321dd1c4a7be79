// The destructor forgets what another operation has allocated.
#include <stdlib.h>

struct text { char *bytes; };

struct text *text_new(void) {
    return calloc(1, sizeof(struct text));
}

void text_reserve(struct text *text) { // step 1: a client calls 'text_reserve'
    if (!text->bytes)
        text->bytes = malloc(16); // defect: leak
}

void text_free(struct text *text) { // step 2: a client calls 'text_free'
    free(text);                     // lost-here
}
