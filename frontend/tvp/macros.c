#include "frontend/tvp/macros.h"

enum { MOST_TOKENS = 1 << 21 };

typedef struct hp_macro {
    bool has_parameters;
    bool expanding;
    HP_VECTOR(const hp_symbol *) parameters;
    hp_token_range body;
} macro;

typedef HP_VECTOR(hp_token_range) arguments;

static const hp_token *read_parameters(hp_source *source, hp_token_range line, macro *m) {
    const hp_token *at = line.first + 1;
    for (bool more = at == line.end || !hp_token_is(at, ")"); more; at += more) {
        if (at == line.end || at->kind != HP_TOKEN_NAME)
            hp_source_fail(source, line.first, "expected the name of a macro parameter");
        HP_PUSH(source->arena, m->parameters, at->symbol);
        at++;
        more = at < line.end && hp_token_is(at, ",");
    }
    if (at == line.end || !hp_token_is(at, ")"))
        hp_source_fail(source, line.first, "expected ')' after the macro's parameters");
    return at + 1;
}

void hp_define_macro(hp_source *source, hp_token_range line) {
    macro *m = HP_NEW(source->arena, macro);
    line.first++->symbol->macro = m;
    m->has_parameters =
        line.first < line.end && !line.first->after_space && hp_token_is(line.first, "(");
    m->body = (hp_token_range){m->has_parameters ? read_parameters(source, line, m) : line.first,
                               line.end};
}

/* `text` starts with the macro's name and a parenthesis. Returns the closing one. */
static const hp_token *read_arguments(hp_source *source, hp_token_range text, arguments *out) {
    const hp_token *start = text.first + 2;
    int depth = 0;
    for (const hp_token *at = start; at < text.end; at++) {
        bool closes = hp_token_is(at, ")");
        if (!depth && (closes || hp_token_is(at, ","))) {
            if (!closes || at > start || out->count)
                HP_PUSH(source->arena, *out, (hp_token_range){start, at});
            if (closes)
                return at;
            start = at + 1;
        }
        depth += hp_token_is(at, "(") + hp_token_is(at, "[") - closes - hp_token_is(at, "]");
    }
    hp_source_fail(source, text.first, "expected ')' to end the arguments of '%s'",
                   text.first->symbol->text);
}

static void paste(hp_source *source, hp_tokens *tokens, unsigned second) {
    hp_token *items = tokens->items;
    const char *text = hp_format(source->arena, "%s%s", items[second - 1].symbol->text,
                                 items[second].symbol->text);
    items[second - 1].symbol = hp_intern(source, text, strlen(text));
    memmove(items + second, items + second + 1, (--tokens->count - second) * sizeof *items);
}

static hp_tokens substitute(hp_source *source, const macro *m, arguments given,
                            const hp_token *use) {
    hp_tokens result = {0};
    for (const hp_token *at = m->body.first; at < m->body.end; at++) {
        bool pasted = hp_token_is(at, "##") && result.count && at + 1 < m->body.end;
        at += pasted;
        unsigned before = result.count;
        unsigned i = 0;
        while (i < given.count &&
               (m->parameters.items[i] != at->symbol || at->kind != HP_TOKEN_NAME))
            i++;
        if (i < given.count)
            hp_expand_macros(source, given.items[i], &result);
        else
            HP_PUSH(source->arena, result, *at);
        if (pasted && result.count > before)
            paste(source, &result, before);
    }
    HP_PUSH(source->arena, result, *use);
    for (unsigned i = 0; i < result.count; i++) {
        result.items[i].file = use->file;
        result.items[i].line = use->line;
    }
    result.count--;
    return result;
}

void hp_expand_macros(hp_source *source, hp_token_range text, hp_tokens *out) {
    for (const hp_token *at = text.first; at < text.end; at++) {
        macro *m = at->kind == HP_TOKEN_NAME ? at->symbol->macro : NULL;
        if (out->count > MOST_TOKENS)
            hp_source_fail(source, at, "the text grows beyond %d tokens", MOST_TOKENS);
        if (!m || m->expanding ||
            (m->has_parameters && (at + 1 == text.end || !hp_token_is(at + 1, "(")))) {
            HP_PUSH(source->arena, *out, *at);
            continue;
        }
        const hp_token *use = at;
        arguments given = {0};
        if (m->has_parameters)
            at = read_arguments(source, (hp_token_range){use, text.end}, &given);
        if (given.count != m->parameters.count)
            hp_source_fail(source, use, "expected %u arguments for the macro '%s', found %u",
                           m->parameters.count, use->symbol->text, given.count);
        hp_tokens body = substitute(source, m, given, use);
        m->expanding = true;
        hp_expand_macros(source, (hp_token_range){body.items, body.items + body.count}, out);
        m->expanding = false;
    }
}
