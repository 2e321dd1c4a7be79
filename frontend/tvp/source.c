#include "frontend/tvp/source.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

hp_symbol *hp_intern(hp_source *source, const char *text, size_t length) {
    uint64_t hash = hp_hash_text(text, length);
    unsigned probe = 0;
    hp_symbol *symbol = NULL;
    while ((symbol = hp_table_next(&source->symbols, hash, &probe)))
        if (strncmp(symbol->text, text, length) == 0 && !symbol->text[length])
            return symbol;
    symbol = HP_NEW(source->arena, hp_symbol);
    symbol->text = memcpy(hp_alloc(source->arena, length + 1), text, length);
    hp_table_add(&source->symbols, source->arena, hash, symbol);
    return symbol;
}

_Noreturn void hp_source_fail(hp_source *source, const hp_token *at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    source->problem = hp_vformat(source->arena, format, arguments);
    va_end(arguments);
    if (at)
        source->problem =
            hp_format(source->arena, "%s:%u: %s", at->file, at->line, source->problem);
    longjmp(source->failed, 1);
}

/* The feature of TVLA that a keyword belongs to, if it is one that we lack. */
static const char *missing_feature(const hp_token *token) {
    static const char *const threads[] = {"%thread", "%newthread", "%method", "%start", "%stop"};
    static const char *const decomposition[] = {"%decompose", "%compose", "%messagecompose",
                                                "%dname",     "%pset",    "%param",
                                                "%combine",   "%frame",   "%frame_pre"};
    for (unsigned i = 0; i < HP_COUNT(threads); i++)
        if (hp_token_is(token, threads[i]))
            return "threads";
    for (unsigned i = 0; i < HP_COUNT(decomposition); i++)
        if (hp_token_is(token, decomposition[i]))
            return "decomposition";
    return NULL;
}

_Noreturn void hp_source_expected(hp_source *source, const hp_token *at, const char *what) {
    if (at->kind == HP_TOKEN_END)
        hp_source_fail(source, at, "expected %s, found the end of the %s", what, at->symbol->text);
    if (at->kind == HP_TOKEN_STRING)
        hp_source_fail(source, at, "expected %s, found a string", what);
    hp_source_fail(source, at, "expected %s, found '%s'", what, at->symbol->text);
}

const char *hp_source_read(hp_source *source, const char *path, const hp_token *wanted_at) {
    FILE *file = fopen(path, "re");
    if (!file)
        hp_source_fail(source, wanted_at, "cannot read '%s': %s", path, strerror(errno));
    char *line = NULL;
    size_t capacity = 0;
    ssize_t length = getdelim(&line, &capacity, '\0', file);
    int error = ferror(file) ? errno : 0;
    const char *text = length > 0 ? hp_copy(source->arena, line, (size_t)length + 1) : "";
    free(line);
    (void)fclose(file);
    if (error)
        hp_source_fail(source, wanted_at, "cannot read '%s': %s", path, strerror(error));
    if (*text == '\xff' || *text == '\xfe')
        hp_source_fail(source, wanted_at, "cannot read '%s': it is in UTF-16; save it as UTF-8",
                       path);
    if (length > 0 && !text[length - 1])
        hp_source_fail(source, wanted_at, "cannot read '%s': it is not text", path);
    const char *mark = "\xef\xbb\xbf";
    return strncmp(text, mark, strlen(mark)) == 0 ? text + strlen(mark) : text;
}

typedef struct {
    hp_source *source;
    const char *at;
    hp_token next;
} lexer;

static void skip_comment(lexer *l) {
    const char *end = strstr(l->at + 2, "*/");
    if (!end)
        hp_source_fail(l->source, &l->next, "expected '*/' to end this comment");
    for (; l->at < end + 2; l->at++)
        l->next.line += *l->at == '\n';
}

static void skip_space(lexer *l) {
    for (l->next.after_space = false;; l->next.after_space = true) {
        const char *at = l->at;
        if (*at == '\\' && at[1 + (at[1] == '\r')] == '\n') {
            l->at += 2 + (at[1] == '\r');
            l->next.line++;
        } else if (isspace((unsigned char)*at)) {
            l->at++;
            l->next.line += *at == '\n';
            l->next.starts_line |= *at == '\n';
        } else if (*at == '/' && at[1] == '/') {
            l->at += strcspn(at, "\n");
        } else if (*at == '/' && at[1] == '*') {
            skip_comment(l);
        } else {
            return;
        }
    }
}

static hp_symbol *read_string(lexer *l) {
    HP_VECTOR(char) text = {0};
    for (l->at++; *l->at != '"'; l->at++) {
        char c = *l->at;
        if (!c || c == '\n')
            hp_source_fail(l->source, &l->next, "expected '\"' to end this string");
        if (c == '\\' && l->at[1] && strchr("n\"\\", l->at[1]))
            c = (char)(*++l->at == 'n' ? '\n' : *l->at);
        HP_PUSH(l->source->arena, text, c);
    }
    l->at++;
    return hp_intern(l->source, text.count ? text.items : "", text.count);
}

static size_t name_length(const char *text) {
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_' || text[length] == '$' ||
           text[length] == '.')
        length++;
    return length;
}

static size_t sign_length(const char *text) {
    static const char *const signs[] = {
        "==>", "<->", "->", "==", "!=", "<=", ">=", "&&", "||", "##", "%%"};
    for (unsigned i = 0; i < HP_COUNT(signs); i++)
        if (*text == *signs[i] && strncmp(text, signs[i], strlen(signs[i])) == 0)
            return strlen(signs[i]);
    size_t length = 1;
    while (*text & text[length] & 0x80) /* keeps a UTF-8 character whole for the message */
        length++;
    return length;
}

static void read_token(lexer *l) {
    if (*l->at == '"') {
        l->next.kind = HP_TOKEN_STRING;
        l->next.symbol = read_string(l);
        return;
    }
    bool keyword = *l->at == '%';
    size_t length = name_length(l->at + keyword);
    if (length) {
        l->next.kind = keyword ? HP_TOKEN_KEYWORD : HP_TOKEN_NAME;
        length += keyword;
    } else {
        l->next.kind = HP_TOKEN_SIGN;
        length = sign_length(l->at);
    }
    l->next.symbol = hp_intern(l->source, l->at, length);
    l->at += length;
    const char *feature = keyword ? missing_feature(&l->next) : NULL;
    if (feature)
        hp_source_fail(l->source, &l->next,
                       "'%s' is for TVLA's %s, which heapproof does not support",
                       l->next.symbol->text, feature);
}

hp_tokens hp_tokenize(hp_source *source, const char *file, const char *text) {
    lexer l = {source, text, {.file = file, .line = 1, .starts_line = true}};
    hp_tokens tokens = {0};
    for (skip_space(&l); *l.at; skip_space(&l)) {
        read_token(&l);
        HP_PUSH(source->arena, tokens, l.next);
        l.next.starts_line = false;
    }
    hp_token end = {hp_intern(source, "file", strlen("file")), file,
                    tokens.count ? tokens.items[tokens.count - 1].line : 1, HP_TOKEN_END,
                    .starts_line = true};
    HP_PUSH(source->arena, tokens, end);
    return tokens;
}
