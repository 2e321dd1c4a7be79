#include "frontend/html/source.h"

#include <ctype.h>
#include <string.h>
#include <sys/stat.h>

#include "frontend/html/markup.h"

enum { LARGEST_FILE = 16 << 20 };

static const char keywords[] =
    " auto bool break case char const continue default do double else enum extern false float for"
    " goto if inline int long nullptr NULL register restrict return short signed sizeof static"
    " struct switch true typedef typeof union unsigned void volatile while ";

typedef struct {
    size_t length;
    const char *style; /* a class, or NULL */
} token;

static bool is_in_word(char c) {
    return isalnum((unsigned char)c) || c == '_' || (unsigned char)c > 0x7f;
}

static bool is_keyword(const char *word, size_t length) {
    for (const char *at = keywords + 1; *at; at = strchr(at, ' ') + 1)
        if (strcspn(at, " ") == length && memcmp(at, word, length) == 0)
            return true;
    return false;
}

static token comment_at(const char *text, size_t left, bool *in_comment) {
    size_t opening = *in_comment ? 0 : 2;
    const char *end = memmem(text + opening, left - opening, "*/", 2);
    *in_comment = !end;
    return (token){end ? (size_t)(end - text) + 2 : left, "c"};
}

/* `left` bytes of the line remain, and at least one. */
static token token_at(const char *text, size_t left, bool *in_comment) {
    if (*in_comment || (left > 1 && memcmp(text, "/*", 2) == 0))
        return comment_at(text, left, in_comment);
    if (left > 1 && memcmp(text, "//", 2) == 0)
        return (token){left, "c"};
    size_t length = 1;
    if (*text == '"' || *text == '\'') {
        while (length < left && text[length] != *text)
            length += text[length] == '\\' ? 2 : 1;
        return (token){length < left ? length + 1 : left, "s"};
    }
    while (is_in_word(*text) && length < left && is_in_word(text[length]))
        length++;
    return (token){length, is_keyword(text, length) ? "k" : NULL};
}

static const char *contents_of(hp_arena *arena, const char *name, size_t *size) {
    struct stat status;
    bool readable =
        stat(name, &status) == 0 && S_ISREG(status.st_mode) && status.st_size <= LARGEST_FILE;
    FILE *in = readable ? fopen(name, "re") : NULL;
    if (!in)
        return "";
    char *text = hp_alloc(arena, (size_t)status.st_size + 1);
    *size = fread(text, 1, (size_t)status.st_size, in);
    (void)fclose(in);
    return text;
}

hp_source *hp_read_source(hp_arena *arena, const char *name) {
    hp_source *source = hp_copy(arena, &(hp_source){.name = name}, sizeof *source);
    size_t size = 0;
    const char *text = contents_of(arena, name, &size);
    bool in_comment = false;
    for (const char *end = text + size; text < end;) {
        hp_line line = {text, 0, in_comment};
        while (text + line.length < end && text[line.length] != '\n' && text[line.length] != '\r')
            line.length++;
        for (size_t at = 0; at < line.length;)
            at += token_at(text + at, line.length - at, &in_comment).length;
        HP_PUSH(arena, source->lines, line);
        text += line.length;
        text += text[0] == '\r' && text[1] == '\n' ? 2 : 1;
    }
    return source;
}

void hp_put_line(const hp_source *source, unsigned number, const char *id, const hp_place *marked,
                 FILE *out) {
    hp_line line = source->lines.items[number - 1];
    size_t first = marked ? marked->column - 1 : SIZE_MAX;
    size_t past = marked && marked->end_line == number ? marked->end_column - 1 : line.length;
    hp_put_markup(out, "<div class=\"line\" id=\"%s\"><span class=\"n\">%u</span><code>", id,
                  number);
    bool open = false;
    for (size_t at = 0; at < line.length;) {
        token t = token_at(line.text + at, line.length - at, &line.in_comment);
        if (open != (at >= first && at < past)) {
            open = !open;
            (void)fputs(open ? "<mark>" : "</mark>", out);
        }
        if (t.style)
            hp_put_markup(out, "<span class=\"%s\">", t.style);
        hp_put_text(out, line.text + at, t.length);
        (void)fputs(t.style ? "</span>" : "", out);
        at += t.length;
    }
    (void)fputs(open ? "</mark></code></div>\n" : "</code></div>\n", out);
}
