#include "frontend/command/status.h"

#include <stdarg.h>
#include <stdio.h>

hp_status hp_reject(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)fputs("heapproof: error: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
    return HP_EXIT_BAD_INPUT;
}
