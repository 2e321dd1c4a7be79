// A variadic function frees its arguments up to a null, and hands its list to a helper.
// expect: proved
// flags: --malloc-never-fails
#include <stdarg.h>
#include <stdlib.h>

static void free_rest(va_list list) {
    for (void *p; (p = va_arg(list, void *));)
        free(p);
}

static void free_all(int first, ...) {
    va_list list, copy;
    va_start(list, first);
    va_arg(list, double);
    va_copy(copy, list);
    *va_arg(copy, int *) = first;
    va_end(copy);
    free_rest(list);
    va_end(list);
}

int main(void) {
    free_all(1, 2.0, malloc(sizeof(int)), malloc(1), NULL);
    return 0;
}
