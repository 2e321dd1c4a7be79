#include "frontend/scan/commands.h"

#include <stdlib.h>
#include <string.h>

#include "frontend/system/paths.h"
#include "frontend/system/words.h"

/* Build systems try the compiler on files of their own. Most are gone by the end. */
static const char probes[] = "*/CMakeFiles/*/CompilerId*/* */CMakeFiles/CMakeScratch/* "
                             "*/CMakeFiles/CMakeTmp/* */CMakeFiles/_CMakeLTOTest-*/* "
                             "*/CMakeCCompilerABI.c */meson-private/* */conftest.c";

/* Written by hand, because a JSON library would refuse a name that is not UTF-8. */
static const char *quoted(hp_arena *arena, const char *text) {
    char *result = hp_alloc(arena, (strlen(text) * strlen("\\u0000")) + sizeof "\"\"");
    char *to = result;
    *to++ = '"';
    for (; *text; text++) {
        if ((unsigned char)*text < ' ' || *text == '"' || *text == '\\')
            to = stpcpy(to, hp_format(arena, "\\u%04x", (unsigned char)*text));
        else
            *to++ = *text;
    }
    *to = '"';
    return result;
}

static bool compiles(hp_strings words) {
    for (unsigned i = 1; i < words.count; i++)
        if (hp_matches(words.items[i], "-E -M -MM -### -cc1 --version --help"))
            return false;
    return true;
}

static void add_entries(hp_arena *arena, const char *folder, hp_strings words,
                        hp_strings *entries) {
    const char *arguments = NULL;
    for (unsigned i = 0; i < words.count; i++)
        arguments = i ? hp_format(arena, "%s, %s", arguments, quoted(arena, words.items[i]))
                      : quoted(arena, words.items[i]);
    for (unsigned i = 1; i < words.count; i++) {
        const char *path = hp_path_in(arena, folder, words.items[i]);
        if (*words.items[i] == '-' || !hp_matches(path, "*.c *.i") || !hp_is_file(path) ||
            hp_matches(words.items[i - 1], "-o -include -imacros -MF -MT -MQ") ||
            hp_matches(path, probes))
            continue;
        HP_PUSH(arena, *entries,
                hp_format(arena, "{\"file\": %s, \"directory\": %s, \"arguments\": [%s]}",
                          quoted(arena, path), quoted(arena, folder), arguments));
    }
}

static int compare_texts(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* The text at `*at`, or NULL at the end. */
static const char *next_text(const char **at, const char *end) {
    const char *text = *at;
    const char *zero = memchr(text, '\0', (size_t)(end - text));
    *at = zero ? zero + 1 : end;
    return zero ? text : NULL;
}

unsigned hp_write_commands(hp_arena *arena, const char *records, size_t size, FILE *out) {
    hp_strings entries = {0};
    for (const char *end = records + size; records < end;) {
        const char *folder = next_text(&records, end);
        const char *count = next_text(&records, end);
        hp_strings words = {0};
        for (long left = count ? strtol(count, NULL, 0) : 0; left > 0 && records < end; left--) {
            const char *word = next_text(&records, end);
            HP_PUSH(arena, words, word ? word : "");
        }
        if (compiles(words))
            add_entries(arena, folder, words, &entries);
    }
    if (entries.count)
        qsort((void *)entries.items, entries.count, sizeof *entries.items, compare_texts);
    (void)fputs("[", out);
    for (unsigned i = 0; i < entries.count; i++)
        (void)fprintf(out, "%s\n%s", i ? "," : "", entries.items[i]);
    (void)fputs("\n]\n", out);
    return entries.count;
}
