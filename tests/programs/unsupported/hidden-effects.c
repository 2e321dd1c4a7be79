// What a type or a constant expression does on the side is not skipped.
// expect: unproved
#include <stdarg.h>
#include <stddef.h>

struct row { long cells[4]; };

static void literal(int n) {
    (void)(int(*)[n++]){0}; // unproved: variable-length
}

static void argument(int n, ...) {
    va_list list;
    va_start(list, n);
    (void)va_arg(list, int(*)[n++]); // unproved: variable-length
    va_end(list);
}

static size_t offset(int n) {
    return offsetof(struct row, cells[(n++, 2)]); // unproved: this kind of expression
}

static void wipe(struct row *row) {
    row->cells[0] = 0;
}

static struct row cleaned(void) {
    struct row row __attribute__((cleanup(wipe))) = {{1}};
    return row; // unproved: 'cleanup' function
}

static int disputed(void) {
    struct { int x; union { int pair[2], other[2]; } u; } s = {.u.other[1] = 3, .x = 1, 5}; // unproved: initializer
    return s.u.pair[1];
}

int main(void) {
    literal(1);
    return 0;
}
