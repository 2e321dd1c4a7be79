#include "frontend/system/terminal.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { WIDEST_LINE = 79 };

static bool is_terminal(FILE *stream) {
    const char *kind = getenv("TERM");
    return isatty(fileno(stream)) && !(kind && strcmp(kind, "dumb") == 0);
}

bool hp_wants_colour(FILE *stream) {
    const char *refusal = getenv("NO_COLOR");
    return is_terminal(stream) && !(refusal && *refusal);
}

/* A line that wrapped could not be overwritten. So it is cut short, and kept to ASCII, in which a
 * byte is a column. */
static void overwrite_line(char *line) {
    struct winsize size = {0};
    (void)ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
    int width = size.ws_col && size.ws_col <= WIDEST_LINE ? size.ws_col - 1 : WIDEST_LINE;
    for (char *at = line; *at; at++)
        if (*at < ' ' || *at > '~')
            *at = '?';
    (void)fprintf(stderr, "\r%-*.*s\r", width, width, line);
}

void hp_show_progress(const char *format, ...) {
    if (!is_terminal(stderr))
        return;
    char line[WIDEST_LINE + 1];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    overwrite_line(line);
}

void hp_clear_progress(void) {
    hp_show_progress("%s", "");
}
