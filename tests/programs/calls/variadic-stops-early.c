// The count is one too small, so the last argument is lost.
// flags: --malloc-never-fails
#include <stdarg.h>
#include <stdlib.h>

static void free_some(int count, ...) {
    va_list list;
    va_start(list, count);
    while (count--)
        free(va_arg(list, void *));
    va_end(list);
}

int main(void) {
    void *first = malloc(1);
    void *second = malloc(1); // defect: leak
    free_some(1, first, second);
    return 0;
}
