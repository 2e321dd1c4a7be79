// When one allocation fails, the elements that were made before it are lost.
#include <stdlib.h>

char **make_words(void) {
    char **words = malloc(4 * sizeof *words);
    if (!words)
        return NULL;
    for (int i = 0; i < 4; i++) {
        words[i] = malloc(16); // defect: leak
        if (!words[i]) {
            free(words); // lost-here
            return NULL;
        }
    }
    return words;
}
