// Each node of a list owns a buffer, and knows its capacity and how much is used.
// expect: proved
#include <stdlib.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

struct line {
    struct line *next;
    int *cells;
    int capacity, used;
};

static struct line *add_line(struct line *lines, int capacity) {
    struct line *line = malloc(sizeof *line);
    int *cells = malloc((size_t)capacity * sizeof *cells);
    if (!line || !cells)
        abort();
    line->next = lines;
    line->cells = cells;
    line->capacity = capacity;
    line->used = 0;
    return line;
}

int main(void) {
    struct line *lines = NULL;
    while (__VERIFIER_nondet_int()) {
        int capacity = __VERIFIER_nondet_int();
        if (capacity > 0)
            lines = add_line(lines, capacity);
        for (struct line *line = lines; line; line = line->next)
            if (line->used < line->capacity)
                line->cells[line->used++] = 0;
    }
    while (lines) {
        struct line *next = lines->next;
        free(lines->cells);
        free(lines);
        lines = next;
    }
}
