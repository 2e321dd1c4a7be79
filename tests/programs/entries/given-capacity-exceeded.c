// A capacity covers no access past it, and none after the code has changed it or its pointer.
// expect: unproved
#include <stddef.h>
#include <string.h>

struct series {
    int used;
    long *values;
};

struct header {
    int kind;
};

struct window {
    size_t size;
    char *bytes;
};

long one_too_many(const struct series *series) { // verdict: unproved
    long sum = 0;
    for (int i = 0; i <= series->used; i++)
        sum += series->values[i];
    return sum;
}

long may_be_negative(const struct series *series, int i) { // verdict: unproved
    return i < series->used ? series->values[i] : 0;
}

long by_another_count(const struct series *a, const struct series *b) { // verdict: unproved
    long sum = 0;
    for (int i = 0; i < a->used; i++)
        sum += b->values[i];
    return sum;
}

void counts_first(struct series *series) { // verdict: unproved
    series->used++;
    for (int i = 0; i < series->used; i++)
        series->values[i] = 0;
}

void counts_on_the_way(struct series *series) { // verdict: unproved
    for (int i = 0; i < series->used; i++) {
        series->values[i] = 0;
        series->used += i == 2;
    }
}

static void grow(size_t *size) {
    *size += 8;
}

void counts_by_address(struct window *window) { // verdict: unproved
    grow(&window->size);
    for (size_t i = 0; i < window->size; i++)
        window->bytes[i] = 0;
}

void counts_by_cast(struct series *series) { // verdict: unproved
    *(int *)series += 8;
    for (int i = 0; i < series->used; i++)
        series->values[i] = 0;
}

void counts_by_copy(struct series *series, const int *more) { // verdict: unproved
    memcpy(series, more, sizeof *more);
    for (int i = 0; i < series->used; i++)
        series->values[i] = 0;
}

void swaps_pointer(struct series *series, long *other) { // verdict: unproved
    series->values = other;
    for (int i = 0; i < series->used; i++)
        series->values[i] = 0;
}

void counts_as_another_struct(struct series *series) { // verdict: unproved
    ((struct header *)series)->kind = 99;
    for (int i = 0; i < series->used; i++)
        series->values[i] = 0;
}

void casts_to_wider_elements(struct window *window) { // verdict: unproved
    for (size_t i = 0; i < window->size; i++)
        ((int *)window->bytes)[i] = 0;
}

void uses_wider_elements(struct series *series) { // verdict: unproved
    for (int i = 0; i < series->used; i++)
        series->values[2 * i] = 0;
}

int compares_past_the_end(const struct window *window, size_t at) { // verdict: unproved
    return at < window->size && strncmp(window->bytes + at, "<!-", 3) == 0;
}
