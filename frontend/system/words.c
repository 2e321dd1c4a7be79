#include "frontend/system/words.h"

#include <assert.h>
#include <fnmatch.h>
#include <string.h>

enum { LONGEST_PATTERN = 63 };

bool hp_matches(const char *word, const char *patterns) {
    while (*patterns) {
        char pattern[LONGEST_PATTERN + 1] = {0};
        size_t length = strcspn(patterns, " ");
        assert(length <= LONGEST_PATTERN);
        if (fnmatch(memcpy(pattern, patterns, length), word, 0) == 0)
            return true;
        patterns += length + (patterns[length] == ' ');
    }
    return false;
}

bool hp_has_word(hp_strings words, const char *word) {
    for (unsigned i = 0; i < words.count; i++)
        if (strcmp(words.items[i], word) == 0)
            return true;
    return false;
}

bool hp_same_words(hp_strings a, hp_strings b) {
    for (unsigned i = 0; i < a.count && a.count == b.count; i++)
        if (strcmp(a.items[i], b.items[i]) != 0)
            return false;
    return a.count == b.count;
}

void hp_add_words(hp_arena *arena, hp_strings *words, hp_strings more) {
    for (unsigned i = 0; i < more.count; i++)
        HP_PUSH(arena, *words, more.items[i]);
}
