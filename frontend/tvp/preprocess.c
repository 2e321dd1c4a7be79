#include "frontend/tvp/preprocess.h"

#include <stdlib.h>
#include <unistd.h>

#include "frontend/tvp/macros.h"

enum { DEEPEST_INCLUDE = 64 };

typedef struct {
    hp_source *source;
    const hp_token *at;
} expression;

static int64_t read_binary(expression *e, unsigned level);

/* A name that is no macro counts as 0. */
static int64_t read_operand(expression *e) {
    const hp_token *token = e->at++;
    if (token->kind == HP_TOKEN_NAME)
        return strtoll(token->symbol->text, NULL, 0);
    if (hp_token_is(token, "!"))
        return !read_operand(e);
    if (!hp_token_is(token, "("))
        hp_source_expected(e->source, token, "a number or a name");
    int64_t value = read_binary(e, 0);
    if (!hp_token_is(e->at, ")"))
        hp_source_expected(e->source, e->at, "')'");
    e->at++;
    return value;
}

static int64_t read_binary(expression *e, unsigned level) {
    static const struct {
        const char *sign;
        unsigned level;
    } operators[] = {{"||", 0}, {"&&", 1}, {"==", 2}, {"!=", 2}, {"<", 3},
                     {"<=", 3}, {">", 3},  {">=", 3}, {"+", 4},  {"-", 4}};
    int64_t a = read_operand(e);
    for (;;) {
        unsigned i = 0;
        while (i < HP_COUNT(operators) && !hp_token_is(e->at, operators[i].sign))
            i++;
        if (i == HP_COUNT(operators) || operators[i].level < level)
            return a;
        e->at++;
        int64_t b = read_binary(e, operators[i].level + 1);
        int64_t sum = (int64_t)((uint64_t)a + (uint64_t)b);
        int64_t difference = (int64_t)((uint64_t)a - (uint64_t)b);
        a = (int64_t[]){a || b, a && b,  a == b, a != b, (a < b),
                        a <= b, (a > b), a >= b, sum,    difference}[i];
    }
}

static const hp_token *macro_name(hp_source *source, hp_token_range line) {
    if (line.first >= line.end || line.first->kind != HP_TOKEN_NAME)
        hp_source_fail(source, line.first - 1, "expected the name of a macro");
    return line.first;
}

/* `line` starts with the directive's name. */
static bool condition_holds(hp_source *source, hp_token_range line) {
    const hp_token *directive = line.first++;
    if (hp_token_is(directive, "ifdef") || hp_token_is(directive, "ifndef"))
        return !macro_name(source, line)->symbol->macro == hp_token_is(directive, "ifndef");
    hp_tokens plain = {0};
    for (const hp_token *at = line.first; at < line.end; at++) {
        hp_token token = *at;
        if (hp_token_is(at, "defined")) {
            bool enclosed = at + 1 < line.end && hp_token_is(at + 1, "(");
            at = macro_name(source, (hp_token_range){at + 1 + enclosed, line.end});
            token.symbol = hp_intern(source, at->symbol->macro ? "1" : "0", 1);
            at += enclosed;
        }
        HP_PUSH(source->arena, plain, token);
    }
    hp_token end = {hp_intern(source, "line", strlen("line")), directive->file, directive->line,
                    .kind = HP_TOKEN_END};
    HP_PUSH(source->arena, plain, end);
    hp_tokens expanded = {0};
    hp_expand_macros(source, (hp_token_range){plain.items, plain.items + plain.count}, &expanded);
    expression e = {source, expanded.items};
    bool holds = read_binary(&e, 0) != 0;
    if (e.at->kind != HP_TOKEN_END)
        hp_source_expected(source, e.at, "the end of the condition");
    return holds;
}

typedef struct {
    const hp_token *opening;
    bool active;
    bool decided; /* no later branch can be active */
} conditional;

typedef struct {
    hp_source *source;
    hp_tokens *out;
    unsigned depth;
    HP_VECTOR(conditional) open;
} file_state;

static const hp_token *read_file(file_state f, const char *path, const hp_token *wanted_at);

static bool is_active(const file_state *f) {
    return !f->open.count || f->open.items[f->open.count - 1].active;
}

/* Looks beside the including file first, and then in the current folder. */
static void include(file_state *f, hp_token_range line) {
    const hp_token *name = line.first + 1;
    if (name == line.end || name->kind != HP_TOKEN_STRING)
        hp_source_fail(f->source, line.first, "expected a file name in quotes");
    if (f->depth == DEEPEST_INCLUDE)
        hp_source_fail(f->source, name, "includes nest more than %d deep", DEEPEST_INCLUDE);
    const char *path = name->symbol->text;
    const char *slash = strrchr(name->file, '/');
    if (slash && *path != '/') {
        const char *beside =
            hp_format(f->source->arena, "%.*s/%s", (int)(slash - name->file), name->file, path);
        if (access(beside, F_OK) == 0 || access(path, F_OK) != 0)
            path = beside;
    }
    read_file((file_state){f->source, f->out, .depth = f->depth + 1}, path, name);
}

static bool follow_condition(file_state *f, hp_token_range line) {
    const hp_token *name = line.first;
    if (hp_token_is(name, "if") || hp_token_is(name, "ifdef") || hp_token_is(name, "ifndef")) {
        bool outer = is_active(f);
        bool holds = outer && condition_holds(f->source, line);
        HP_PUSH(f->source->arena, f->open, (conditional){name, holds, holds || !outer});
        return true;
    }
    if (!hp_token_is(name, "elif") && !hp_token_is(name, "else") && !hp_token_is(name, "endif"))
        return false;
    if (!f->open.count)
        hp_source_fail(f->source, name, "expected '#if' before this '#%s'", name->symbol->text);
    conditional *last = &f->open.items[f->open.count - 1];
    last->active =
        !last->decided && (!hp_token_is(name, "elif") || condition_holds(f->source, line));
    last->decided |= last->active;
    f->open.count -= hp_token_is(name, "endif");
    return true;
}

static void follow_directive(file_state *f, hp_token_range line) {
    const hp_token *name = line.first;
    if (name == line.end || follow_condition(f, line) || !is_active(f))
        return;
    hp_token_range rest = {name + 1, line.end};
    if (hp_token_is(name, "include"))
        include(f, line);
    else if (hp_token_is(name, "define"))
        hp_define_macro(f->source, (hp_token_range){macro_name(f->source, rest), line.end});
    else if (hp_token_is(name, "undef"))
        macro_name(f->source, rest)->symbol->macro = NULL;
    else if (hp_token_is(name, "error"))
        hp_source_fail(f->source, name, "#error %s",
                       rest.first < rest.end ? rest.first->symbol->text : "");
    else
        hp_source_expected(f->source, name, "a preprocessor directive");
}

static bool opens_directive(const hp_token *token) {
    return token->starts_line && hp_token_is(token, "#");
}

/* Returns the file's HP_TOKEN_END, which it does not append. */
static const hp_token *read_file(file_state f, const char *path, const hp_token *wanted_at) {
    const hp_token *at =
        hp_tokenize(f.source, path, hp_source_read(f.source, path, wanted_at)).items;
    while (at->kind != HP_TOKEN_END) {
        const hp_token *first = at++;
        bool directive = opens_directive(first);
        while (directive ? !at->starts_line : at->kind != HP_TOKEN_END && !opens_directive(at))
            at++;
        if (directive)
            follow_directive(&f, (hp_token_range){first + 1, at});
        else if (is_active(&f))
            hp_expand_macros(f.source, (hp_token_range){first, at}, f.out);
    }
    if (f.open.count)
        hp_source_fail(f.source, f.open.items[f.open.count - 1].opening,
                       "expected '#endif' for this condition");
    return at;
}

void hp_predefine(hp_source *source, const char *definition) {
    int length = (int)strcspn(definition, "=");
    const char *text = hp_format(source->arena, "%.*s %s", length, definition,
                                 definition[length] ? definition + length + 1 : "1");
    hp_tokens line = hp_tokenize(source, "-D", text);
    if (!length || line.items[0].kind != HP_TOKEN_NAME)
        hp_source_fail(source, NULL, "expected the name of a macro in '-D %s'", definition);
    hp_define_macro(source, (hp_token_range){line.items, line.items + line.count - 1});
}

const hp_token *hp_preprocess(hp_source *source, const char *path) {
    hp_tokens tokens = {0};
    hp_token end = *read_file((file_state){.source = source, .out = &tokens}, path, NULL);
    HP_PUSH(source->arena, tokens, end);
    return tokens.items;
}
