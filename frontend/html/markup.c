#include "frontend/html/markup.h"

#include <assert.h>
#include <stdarg.h>
#include <string.h>

#include "frontend/html/site.h"
#include "frontend/report/utf8.h"

/* report.css and report.js, which the build embeds. */
extern const char hp_report_css[], hp_report_js[];

/* U+202A to U+202E, U+2066 to U+2069, and the two non-characters that XML refuses. */
static bool is_unsafe(const unsigned char *c, unsigned length) {
    if (length == 1)
        return (*c < ' ' && *c != '\t') || *c == 0x7f;
    return length == 3 && ((c[0] == 0xe2 && c[1] == 0x80 && c[2] >= 0xaa && c[2] <= 0xae) ||
                           (c[0] == 0xe2 && c[1] == 0x81 && c[2] >= 0xa6 && c[2] <= 0xa9) ||
                           (c[0] == 0xef && c[1] == 0xbf && c[2] >= 0xbe));
}

void hp_put_text(FILE *out, const char *text, size_t length) {
    for (const char *end = text + length; text < end;) {
        unsigned size = *text ? hp_utf8_length(text) : 0;
        size = size <= (size_t)(end - text) ? size : 0;
        if (!size || is_unsafe((const unsigned char *)text, size))
            (void)fputs("\xef\xbf\xbd", out);
        else if (strchr("&<>\"'", *text))
            (void)fprintf(out, "&#%d;", *text);
        else
            (void)fwrite(text, 1, size, out);
        text += size ? size : 1;
    }
}

void hp_put_markup(FILE *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    for (; *format; format++) {
        bool converts = *format == '%';
        format += converts;
        if (!converts || *format == '%') {
            (void)fputc(*format, out);
        } else if (*format == 'u') {
            (void)fprintf(out, "%u", va_arg(arguments, unsigned));
        } else {
            assert(*format == 's');
            const char *text = va_arg(arguments, const char *);
            hp_put_text(out, text, strlen(text));
        }
    }
    va_end(arguments);
}

void hp_begin_page(FILE *out, const char *kind, const char *title) {
    hp_put_markup(out,
                  HP_PAGE_START
                  "<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                  "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                  "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
                  "<title>%s</title>\n<style>\n",
                  title);
    (void)fputs(hp_report_css, out);
    hp_put_markup(out, "</style>\n</head>\n<body class=\"%s\">\n", kind);
}

void hp_end_page(FILE *out) {
    (void)fprintf(out, "<script>\n%s</script>\n</body>\n</html>\n", hp_report_js);
}
