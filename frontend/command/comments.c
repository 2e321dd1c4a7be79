#include "frontend/command/comments.h"

#include <string.h>

#include "frontend/report/names.h"
#include "frontend/report/silence.h"
#include "frontend/system/paths.h"

static const char MARKER[] = "heapproof-ignore";
static const char BLANKS[] = " \t\r\f\v";

typedef struct {
    hp_report *report;
    CXTranslationUnit unit;
} scanner;

typedef struct {
    hp_place place;
    const char *text;     /* after the marker */
    unsigned first, last; /* the lines that it covers */
    bool alone;
} directive;

typedef HP_VECTOR(directive) directives;

static const char *trimmed(hp_arena *arena, const char *text, size_t length) {
    while (length && strchr(BLANKS, *text))
        text++, length--;
    while (length && strchr(BLANKS, text[length - 1]))
        length--;
    return hp_format(arena, "%.*s", (int)length, text);
}

/* What follows the marker in a comment, or NULL. Prose may speak of the marker, so without a
 * parenthesis it counts only at the start. */
static const char *after_marker(const char *comment) {
    const char *opening = comment + strspn(comment, "/*!< \t\r\n");
    for (const char *at = comment; (at = strstr(at, MARKER)); at++) {
        const char *rest = at + strlen(MARKER);
        rest += strspn(rest, BLANKS);
        if (*rest == '(' || at == opening)
            return rest;
    }
    return NULL;
}

static bool is_alone(const char *text, size_t size, size_t begin, size_t end) {
    while (begin > 0 && strchr(BLANKS, text[begin - 1]))
        begin--;
    while (end < size && strchr(BLANKS, text[end]))
        end++;
    return (begin == 0 || text[begin - 1] == '\n') && (end == size || text[end] == '\n');
}

/* The tokens tell a comment from a string that looks like one. */
static directives directives_in(const scanner *s, CXFile file, const char *text, size_t size) {
    hp_arena *arena = s->report->arena;
    CXToken *tokens = NULL;
    unsigned count = 0;
    clang_tokenize(s->unit,
                   clang_getRange(clang_getLocationForOffset(s->unit, file, 0),
                                  clang_getLocationForOffset(s->unit, file, (unsigned)size)),
                   &tokens, &count);
    directives found = {0};
    for (unsigned i = 0; i < count; i++) {
        if (clang_getTokenKind(tokens[i]) != CXToken_Comment)
            continue;
        CXSourceRange extent = clang_getTokenExtent(s->unit, tokens[i]);
        hp_place place = {0};
        unsigned begin = 0;
        unsigned end = 0;
        clang_getFileLocation(clang_getRangeStart(extent), NULL, &place.line, &place.column,
                              &begin);
        clang_getFileLocation(clang_getRangeEnd(extent), NULL, &place.end_line, &place.end_column,
                              &end);
        unsigned closing = text[begin + 1] == '*' ? 2 : 0;
        const char *rest =
            after_marker(hp_format(arena, "%.*s", (int)(end - begin - closing), text + begin));
        if (rest)
            HP_PUSH(arena, found,
                    (directive){place, rest, place.line, place.end_line,
                                is_alone(text, size, begin, end)});
    }
    clang_disposeTokens(s->unit, tokens, count);
    return found;
}

static bool silence(hp_report *report, const directive *d, const char *name) {
    hp_check check = hp_check_named(name, strlen(name));
    bool used = false;
    for (unsigned i = 0; i < report->findings.count; i++) {
        hp_finding *finding = &report->findings.items[i];
        if (finding->check == check && finding->place.line >= d->first &&
            finding->place.line <= d->last &&
            strcmp(hp_real_path(report->arena, finding->place.file),
                   hp_real_path(report->arena, d->place.file)) == 0) {
            finding->silencer = HP_BY_COMMENT;
            used = true;
        }
    }
    return used;
}

/* "(" CHECK { "," CHECK } ")" [":"] reason. Anything else is listed as naming no check. */
static void apply(hp_report *report, const directive *d, bool in_system_header) {
    hp_arena *arena = report->arena;
    const char *close = *d->text == '(' ? strchr(d->text, ')') : NULL;
    const char *reason = close ? close + 1 + strspn(close + 1, ": \t") : "";
    hp_ignore ignore = {d->place, "", trimmed(arena, reason, strcspn(reason, "\n")), false};
    if (!close && !in_system_header)
        HP_PUSH(arena, report->ignores, ignore);
    for (const char *at = d->text; close && at < close;) {
        size_t length = strcspn(++at, ",)");
        ignore.check = trimmed(arena, at, length);
        ignore.used = silence(report, d, ignore.check);
        if (ignore.used || !in_system_header)
            HP_PUSH(arena, report->ignores, ignore);
        at += length;
    }
}

/* NOLINTNEXTLINE(readability-non-const-parameter): libclang fixes the type */
static void scan_file(CXFile file, CXSourceLocation *includers, unsigned depth, CXClientData data) {
    (void)includers;
    (void)depth;
    const scanner *s = data;
    size_t size = 0;
    const char *text = clang_getFileContents(s->unit, file, &size);
    if (!text || !memmem(text, size, MARKER, strlen(MARKER)))
        return;
    directives found = directives_in(s, file, text, size);
    /* Those that stand alone, one above the other, all speak of the line below the last. */
    for (unsigned i = found.count; i-- > 0;) {
        directive *d = &found.items[i];
        if (d->alone)
            d->last = i + 1 < found.count && d[1].alone && d[1].first == d->last + 1 ? d[1].last
                                                                                     : d->last + 1;
    }
    CXString name = clang_getFileName(file);
    const char *path = hp_format(s->report->arena, "%s", clang_getCString(name));
    clang_disposeString(name);
    bool system = clang_Location_isInSystemHeader(clang_getLocationForOffset(s->unit, file, 0));
    for (unsigned i = 0; i < found.count; i++) {
        found.items[i].place.file = path;
        apply(s->report, &found.items[i], system);
    }
}

void hp_apply_comments(hp_report *report, const CXTranslationUnit *units, unsigned count) {
    for (unsigned i = 0; i < count; i++)
        clang_getInclusions(units[i], scan_file, &(scanner){report, units[i]});
    hp_withdraw_silenced(report);
}
