// What a caller gives is as large as its type, a count or its string says, and no larger.
// expect: unproved
#include <stdlib.h>
#include <string.h>

struct table {
    int size;
    short cells[100];
};

struct named {
    char *name;
};

void clear(struct table *table) { // verdict: conditional
    for (int i = 0; i < 100; i++)
        table->cells[i] = 0;
}

long sum(const long *numbers, size_t count) { // verdict: conditional
    long total = 0;
    while (count--)
        total += *numbers++;
    return total;
}

int sum_too_many(const int *numbers, int count) { // verdict: unproved
    int total = 0;
    for (int i = 0; i <= count; i++)
        total += numbers[i];
    return total;
}

char *duplicate(const char *text) { // verdict: conditional
    size_t size = strlen(text) + 1;
    char *copy = malloc(size);
    return copy ? memcpy(copy, text, size) : NULL;
}

void blank_out(char *text) { // verdict: conditional
    for (; *text; text++)
        if (*text == '\t')
            *text = ' ';
}

int skip_escapes(const char *text) { // verdict: unproved
    int count = 0;
    for (; *text; text++, count++)
        if (*text == '\\')
            text++;
    return count;
}

static void extend(struct named *item) {
    item->name[strlen(item->name)] = '!';
}

int walk_past_the_old_end(struct named *item) { // verdict: unproved
    extend(item);
    int count = 0;
    for (const char *at = item->name; *at; at++)
        count++;
    return count;
}
