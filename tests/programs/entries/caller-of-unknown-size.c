// A caller that cannot show a count is unproved. Its callee is too only if it may break that count.
// expect: unproved
#include <stddef.h>

struct note {
    char *text;
};

static void blank(char *bytes, size_t count) { // verdict: conditional
    while (count--)
        *bytes++ = ' ';
}

void blank_note(struct note *note, size_t count) { // verdict: unproved
    blank(note->text, count);
}

static void dot(char *bytes, size_t count) { // verdict: unproved
    while (count--)
        *bytes++ = '.';
}

int dot_line(size_t count) { // verdict: unproved
    char line[2000];
    dot(line, count);
    return 0;
}
