#include "frontend/report/excerpt.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "frontend/report/utf8.h"

enum { TAB_WIDTH = 8, LONGEST_LINE = 4096, NUMBER_WIDTH = 5 };

char *hp_read_line(const char *path, unsigned number) {
    struct stat status;
    if (number == 0 || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return NULL;
    FILE *file = fopen(path, "re");
    if (!file)
        return NULL;
    char *line = NULL;
    size_t capacity = 0;
    while (number > 0 && getline(&line, &capacity, file) >= 0)
        number--;
    (void)fclose(file);
    if (number > 0) {
        free(line);
        return NULL;
    }
    line[strcspn(line, "\r\n")] = '\0';
    return line;
}

/* Columns on the screen, counted from 0. */
typedef struct {
    unsigned begin, end;
} span;

/* Writes `line` with tabs expanded and unprintable bytes as `?`, and says where its bytes from
 * `begin` up to `end` came to stand. */
static span print_line(const char *line, size_t begin, size_t end, FILE *out) {
    span marked = {0, 0};
    unsigned column = 0;
    for (size_t at = 0; line[at];) {
        unsigned char byte = (unsigned char)line[at];
        unsigned length = hp_utf8_length(line + at);
        unsigned width = byte == '\t' ? TAB_WIDTH - (column % TAB_WIDTH) : 1;
        if (byte == '\t')
            (void)fprintf(out, "%*s", (int)width, "");
        else if (length == 0 || hp_is_control(line + at))
            (void)fputc('?', out);
        else
            (void)fwrite(line + at, 1, length, out);
        column += width;
        if (at < begin)
            marked.begin = column;
        if (at < end)
            marked.end = column;
        at += length ? length : 1;
    }
    return marked;
}

void hp_print_excerpt(hp_place place, bool colour, FILE *out) {
    char *line = place.file && place.column ? hp_read_line(place.file, place.line) : NULL;
    if (line && strlen(line) <= LONGEST_LINE) {
        size_t end = place.end_column ? place.end_column - 1 : 0;
        if (place.end_line > place.line)
            end = strlen(line);
        int margin = fprintf(out, "%*u", NUMBER_WIDTH, place.line);
        (void)fputs(" | ", out);
        span marked = print_line(line, place.column - 1, end, out);
        (void)fprintf(out, "\n%*s | %*s%s^", margin, "", (int)marked.begin, "",
                      colour ? "\033[1;32m" : "");
        for (unsigned column = marked.begin + 1; column < marked.end; column++)
            (void)fputc('~', out);
        (void)fputs(colour ? "\033[0m\n" : "\n", out);
    }
    free(line);
}
