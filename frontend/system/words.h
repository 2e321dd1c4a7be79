/* Lists of words, such as the arguments of a command. */
#ifndef HP_WORDS_H
#define HP_WORDS_H

#include <stdbool.h>

#include "core/arena.h"

typedef HP_VECTOR(const char *) hp_strings;

/* Whether `word` fits one of the shell patterns, which single spaces separate. */
bool hp_matches(const char *word, const char *patterns);

bool hp_has_word(hp_strings words, const char *word);
bool hp_same_words(hp_strings a, hp_strings b);
void hp_add_words(hp_arena *arena, hp_strings *words, hp_strings more);

#endif
