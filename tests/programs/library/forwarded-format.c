// The values in a `va_list`, or for a format that is not a literal, are assumed to fit.
// expect: conditional
#include <stdarg.h>
#include <stdio.h>

static void report(const char *format, ...) {
    va_list values;
    va_start(values, format);
    vfprintf(stderr, format, values);
    va_end(values);
}

int main(void) {
    report("%d\n", 1);
    return 0;
}
