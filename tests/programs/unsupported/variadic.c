// A variadic function frees its arguments.
// expect: unproved
#include <stdarg.h>
#include <stdlib.h>

static void free_one(int count, ...) {
    va_list list;
    va_start(list, count); // unproved: va_start
    free(va_arg(list, void *));
    va_end(list);
}

int main(void) {
    free_one(1, malloc(1)); // unproved: variable number of arguments
    return 0;
}
