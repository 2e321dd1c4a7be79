#include "frontend/cache/directives.h"

#include <string.h>

/* What follows the next `word`; no data if there is none. */
static hp_bytes after(hp_bytes text, const char *word) {
    size_t length = strlen(word);
    const char *found = memmem(text.data, text.size, word, length);
    return found ? (hp_bytes){found + length, text.size - length - (size_t)(found - text.data)}
                 : (hp_bytes){0};
}

/* Passes over `word` and the blanks after it, if the text starts so. */
static bool skip(hp_bytes *text, const char *word) {
    size_t length = strlen(word);
    if (text->size < length || memcmp(text->data, word, length) != 0)
        return false;
    while (length < text->size && text->data[length] && strchr(" \t\\\r", text->data[length]))
        length += text->data[length] == '\\' && length + 1 < text->size ? 2 : 1;
    *text = (hp_bytes){text->data + length, text->size - length};
    return true;
}

static bool is_preceded_by(hp_bytes text, const char *at, const char *word) {
    size_t length = strlen(word);
    while (at > text.data && (at[-1] == ' ' || at[-1] == '\t'))
        at--;
    return (size_t)(at - text.data) >= length && memcmp(at - length, word, length) == 0;
}

/* False if `rest` does not start with a name. */
static bool add_name(hp_arena *arena, hp_bytes rest, hp_strings *names) {
    if (!rest.size || (*rest.data != '<' && *rest.data != '"'))
        return false;
    const char *end = memchr(rest.data + 1, *rest.data == '<' ? '>' : '"', rest.size - 1);
    if (!end || memchr(rest.data, '\n', (size_t)(end - rest.data)))
        return false;
    const char *name = hp_format(arena, "%.*s", (int)(end - rest.data), rest.data);
    if (!hp_has_word(*names, name))
        HP_PUSH(arena, *names, name);
    return true;
}

static bool add_names_after(hp_arena *arena, hp_bytes text, const char *word, hp_strings *names) {
    for (hp_bytes rest = text; (rest = after(rest, word)).data;) {
        bool tests = is_preceded_by(text, rest.data - strlen(word), "__has_");
        skip(&rest, "_next");
        skip(&rest, "");
        tests &= skip(&rest, "(");
        if (!add_name(arena, rest, names) && tests)
            return false;
    }
    return true;
}

bool hp_add_included_names(hp_arena *arena, hp_bytes text, hp_strings *names) {
    static const char embed[] = "embed";
    if (after(text, "__DATE__").data || after(text, "__TIME__").data ||
        after(text, "__TIMESTAMP__").data)
        return false;
    for (hp_bytes rest = text; (rest = after(rest, embed)).data;) {
        const char *start = rest.data - strlen(embed);
        if (is_preceded_by(text, start, "#") || is_preceded_by(text, start, "__has_"))
            return false;
    }
    return add_names_after(arena, text, "include", names) &&
           add_names_after(arena, text, "import", names);
}
