// The closing null is missing, so the list is read past its last argument.
#include <stdarg.h>
#include <stddef.h>

static void clear_all(int value, ...) {
    va_list list;
    va_start(list, value);
    for (int *p; (p = va_arg(list, int *));) // defect: out-of-bounds
        *p = value;
    va_end(list);
}

int main(void) {
    int x;
    clear_all(0, &x);
    return x;
}
