#include "frontend/system/status.h"

#include <stdarg.h>
#include <stdio.h>

#include "frontend/report/utf8.h"

__attribute__((format(printf, 2, 0))) static void say(const char *severity, const char *format,
                                                      va_list arguments) {
    hp_arena *arena = hp_arena_new();
    (void)fprintf(stderr, "heapproof: %s: %s\n", severity,
                  hp_printable(arena, hp_vformat(arena, format, arguments)));
    hp_arena_delete(arena);
}

hp_status hp_reject(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say("error", format, arguments);
    va_end(arguments);
    return HP_EXIT_BAD_INPUT;
}

void hp_warn(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say("warning", format, arguments);
    va_end(arguments);
}
