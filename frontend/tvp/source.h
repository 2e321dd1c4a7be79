/* The text of TVP and TVS files, as tokens. Whatever is wrong with it ends the reading at once. */
#ifndef HP_TVP_SOURCE_H
#define HP_TVP_SOURCE_H

#include <setjmp.h>
#include <string.h>

#include "core/vocab.h"

/* Equal texts are one symbol, which holds all that the text names. */
typedef struct hp_symbol {
    const char *text;
    struct hp_macro *macro;
    const struct hp_symbol_set *set;
    const struct hp_template *action;
    hp_predicate *predicate;
    unsigned location; /* plus 1, or 0 */
    unsigned node;     /* in the structure being read, plus 1, or 0 */
} hp_symbol;

typedef enum {
    HP_TOKEN_END,
    HP_TOKEN_NAME,    /* numbers too */
    HP_TOKEN_STRING,  /* its text is what the quotes hold, with escapes replaced */
    HP_TOKEN_KEYWORD, /* with its `%` */
    HP_TOKEN_SIGN,
} hp_token_kind;

typedef struct {
    hp_symbol *symbol;
    const char *file;
    unsigned line;
    uint8_t kind;
    bool starts_line, after_space;
} hp_token;

typedef HP_VECTOR(hp_token) hp_tokens;

typedef struct {
    hp_arena *arena;
    hp_table symbols;
    jmp_buf failed;
    const char *problem; /* set before the jump to `failed` */
} hp_source;

hp_symbol *hp_intern(hp_source *source, const char *text, size_t length);

/* `at` may be NULL, for a problem that has no line. */
_Noreturn void hp_source_fail(hp_source *source, const hp_token *at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Fails with "expected `what`, found ...". */
_Noreturn void hp_source_expected(hp_source *source, const hp_token *at, const char *what);

/* The text of the file, which `wanted_at` asks for. */
const char *hp_source_read(hp_source *source, const char *path, const hp_token *wanted_at);

/* The last token is HP_TOKEN_END. `file` is borrowed. */
hp_tokens hp_tokenize(hp_source *source, const char *file, const char *text);

static inline bool hp_token_is(const hp_token *token, const char *text) {
    return *token->symbol->text == *text && token->kind != HP_TOKEN_STRING &&
           strcmp(token->symbol->text, text) == 0;
}

#endif
