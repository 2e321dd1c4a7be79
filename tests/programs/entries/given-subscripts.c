// A subscript from outside that nothing looks at is taken on trust, and no other is.
// expect: unproved
#include <stdlib.h>

struct entry {
    int slot;
    int kind;
};

extern int *counts;
extern int *weights;

int by_parameter(size_t at) // verdict: conditional
{
    return counts[at];
}

int by_member(const struct entry *entry) // verdict: conditional
{
    int slot = entry->slot;
    counts[slot] = 0;
    return weights[entry->kind];
}

int tested_wrongly(const struct entry *entry) // verdict: unproved
{
    if (entry->slot < 0)
        return 0;
    return counts[entry->slot];
}

int tested_afterwards(int at) // verdict: unproved
{
    int count = counts[at];
    return at > 3 ? count : 0;
}

int computed(const struct entry *entry) // verdict: unproved
{
    return counts[entry->slot - 1];
}

int advanced(struct entry *entry) // verdict: unproved
{
    entry->slot++;
    return counts[entry->slot];
}

int chosen(const struct entry *entry, int first) // verdict: unproved
{
    return counts[first ? entry->kind * 2 + 1 : entry->slot];
}

int never_set(void) // verdict: unproved
{
    struct entry entry;
    return counts[entry.slot];
}

int in_our_block(int at) // verdict: unproved
{
    int *block = calloc(4, sizeof *block);
    int found = block != NULL ? block[at] : 0;
    free(block);
    return found;
}

int through_the_end(const char *bytes, size_t size) // verdict: unproved
{
    int sum = 0;
    for (const char *at = bytes, *end = bytes + size; at <= end; at++)
        sum += *at;
    return sum;
}

int at_the_end(const int *values, size_t size) // verdict: unproved
{
    const int *end = &values[size];
    return *end;
}
