// The same walks, each with a way past the end of a string.
// flags: -- -O2
// expect: unproved
#include <ctype.h>
#include <string.h>

struct label {
    char *text;
};

int never_stops(const unsigned char *a, const unsigned char *b) { // verdict: unproved
    while (tolower(*a) == tolower(*b))
        a++, b++;
    return *a - *b;
}

int walks_on_if_unequal(const unsigned char *a, const unsigned char *b) { // verdict: unproved
    for (; tolower(*a) != tolower(*b); a++, b++)
        if (!*a)
            return 1;
    return 0;
}

void lengthen(struct label *label, const char *text) { // verdict: unproved
    if (label->text && strlen(text) <= strlen(label->text) + 1)
        strcpy(label->text, text);
}

static void move_two(char **from, char **to) {
    *(*to)++ = *(*from)++;
    ++*from;
}

void thin_out(char *text) { // verdict: unproved
    char *to = text;
    while (*text)
        move_two(&text, &to);
    *to = '\0';
}

size_t skips_more_than_it_compared(const char *line) { // verdict: unproved
    size_t length = 0;
    if (strncmp(line, "name:", 4) == 0)
        while (line[5 + length])
            length++;
    return length;
}

size_t skips_a_mismatch(const char *line) { // verdict: unproved
    size_t length = 0;
    if (strncmp(line, "name:", 5) != 0)
        while (line[5 + length])
            length++;
    return length;
}
