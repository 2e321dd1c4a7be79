// Walks along given strings: two at once, through a pointer in memory, and past a known prefix.
// flags: -- -O2
// expect: conditional
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct label {
    char *text;
};

int same_word(const unsigned char *a, const unsigned char *b) { // verdict: conditional
    for (; tolower(*a) == tolower(*b); a++, b++)
        if (!*a)
            return 1;
    return 0;
}

int same_word_by_call(const char *a, const char *b) { // verdict: conditional
    for (; (toupper)(*a) == (toupper)(*b); a++, b++)
        if (!*a)
            return 1;
    return 0;
}

int has_suffix(const char *name, const unsigned char *suffix) { // verdict: conditional
    char *copy = strdup(name);
    char *dot = copy ? strrchr(copy, '.') : NULL;
    int same = 0;
    if (dot) {
        *dot++ = '\0';
        same = same_word((unsigned char *)dot, suffix);
    }
    free(copy);
    return same;
}

void shorten(struct label *label, const char *text) { // verdict: conditional
    if (label->text && (*text == '!' || *text == '?') && strlen(text) <= strlen(label->text))
        strcpy(label->text, text);
}

static void move_one(char **from, char **to) {
    *(*to)++ = *(*from)++;
}

void squeeze(char *text) { // verdict: conditional
    char *to = text;
    while (*text) {
        if (*text == ' ')
            text++;
        else
            move_one(&text, &to);
    }
    *to = '\0';
}

size_t length_of_value(const char *line) { // verdict: conditional
    size_t length = 0;
    if (strncasecmp(line, "name:", 5) == 0)
        while (line[5 + length])
            length++;
    return length;
}
