#include "core/notation.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LETTERS = 26 };

typedef struct {
    hp_vocab *vocab;
    const char *text, *at;
} reader;

static const hp_formula *read_formula(reader *r);

_Noreturn static void fail(const reader *r, const char *expected) {
    (void)fprintf(stderr, "expected %s at \"%s\" in \"%s\"\n", expected, r->at, r->text);
    abort();
}

static void skip_spaces(reader *r) {
    while (*r->at == ' ')
        r->at++;
}

static bool accept(reader *r, const char *token) {
    skip_spaces(r);
    if (*r->at != *token || strncmp(r->at, token, strlen(token)) != 0)
        return false;
    r->at += strlen(token);
    return true;
}

static void expect(reader *r, const char *token) {
    if (!accept(r, token))
        fail(r, token);
}

static hp_variable read_variable(reader *r) {
    skip_spaces(r);
    if (*r->at < 'a' || *r->at > 'z')
        fail(r, "a variable");
    return (hp_variable)(*r->at++ - 'a');
}

/* Up to two variables and the closing parenthesis. */
static void read_arguments(reader *r, hp_variable arguments[2]) {
    arguments[0] = 0;
    arguments[1] = 1;
    if (accept(r, ")"))
        return;
    arguments[0] = read_variable(r);
    if (accept(r, ","))
        arguments[1] = read_variable(r);
    expect(r, ")");
}

static const hp_formula *read_quantified(reader *r, bool universal) {
    hp_variable v = read_variable(r);
    const hp_formula *body = NULL;
    if (accept(r, ",")) {
        body = read_quantified(r, universal);
    } else {
        expect(r, ")");
        body = read_formula(r);
    }
    return universal ? hp_forall(r->vocab, v, body) : hp_exists(r->vocab, v, body);
}

static const hp_formula *read_closure(reader *r) {
    hp_variable ends[2];
    hp_variable step[2];
    read_arguments(r, ends);
    expect(r, "(");
    read_arguments(r, step);
    return hp_closure(r->vocab, ends[0], ends[1], step[0], step[1], read_formula(r));
}

static const hp_formula *read_atom(reader *r) {
    const char *name = r->at;
    while (isalnum((unsigned char)*r->at) || *r->at == '_')
        r->at++;
    size_t length = (size_t)(r->at - name);
    if (accept(r, "=="))
        return hp_equal(r->vocab, (hp_variable)(*name - 'a'), read_variable(r));
    if (accept(r, "!="))
        return hp_not(r->vocab, hp_equal(r->vocab, (hp_variable)(*name - 'a'), read_variable(r)));
    const hp_formula *meaning = hp_meaning(r->vocab, name, length);
    if (!meaning)
        fail(r, "a known name to end");
    bool reflexive = accept(r, "*");
    bool closed = reflexive || accept(r, "+");
    hp_variable v[2];
    expect(r, "(");
    read_arguments(r, v);
    if (!closed)
        return hp_instance(r->vocab, meaning, v[0], v[1]);
    const hp_formula *path = hp_closure(r->vocab, v[0], v[1], 0, 1, meaning);
    return reflexive ? hp_or(r->vocab, hp_equal(r->vocab, v[0], v[1]), path) : path;
}

static const hp_formula *read_unary(reader *r) {
    if (accept(r, "!"))
        return hp_not(r->vocab, read_unary(r));
    if (accept(r, "(")) {
        const hp_formula *f = read_formula(r);
        expect(r, ")");
        return f;
    }
    if (accept(r, "1/2"))
        return hp_constant(r->vocab, HP_MAYBE);
    if (accept(r, "0"))
        return hp_constant(r->vocab, HP_FALSE);
    if (accept(r, "1"))
        return hp_constant(r->vocab, HP_TRUE);
    if (accept(r, "may "))
        return hp_possibly(r->vocab, read_unary(r));
    if (accept(r, "must "))
        return hp_surely(r->vocab, read_unary(r));
    if (accept(r, "E("))
        return read_quantified(r, false);
    if (accept(r, "A("))
        return read_quantified(r, true);
    return accept(r, "TC(") ? read_closure(r) : read_atom(r);
}

static const hp_formula *read_and(reader *r) {
    const hp_formula *f = read_unary(r);
    while (accept(r, "&"))
        f = hp_and(r->vocab, f, read_unary(r));
    return f;
}

static const hp_formula *read_formula(reader *r) {
    const hp_formula *f = read_and(r);
    while (accept(r, "|"))
        f = hp_or(r->vocab, f, read_and(r));
    if (accept(r, "->"))
        return hp_implies(r->vocab, f, read_formula(r));
    if (!accept(r, "?"))
        return f;
    const hp_formula *then = read_formula(r);
    expect(r, ":");
    return hp_choose(r->vocab, f, then, read_formula(r));
}

typedef struct {
    const char *text;
    const hp_formula *formula;
} reading;

/* A name keeps its first meaning, so a text need be read only once. */
static const hp_formula *read_text(hp_vocab *vocab, const char *text) {
    size_t length = strlen(text);
    uint64_t hash = hp_hash_text(text, length);
    unsigned probe = 0;
    for (const reading *known; (known = hp_table_next(&vocab->readings, hash, &probe));)
        if (strcmp(known->text, text) == 0)
            return known->formula;
    reader r = {vocab, text, text};
    reading made = {hp_copy(vocab->arena, text, length + 1), read_formula(&r)};
    if (*r.at)
        fail(&r, "the end");
    hp_table_add(&vocab->readings, vocab->arena, hash, hp_copy(vocab->arena, &made, sizeof made));
    return made.formula;
}

const hp_formula *hp_read(hp_vocab *vocab, const char *format, ...) {
    if (!strchr(format, '%'))
        return read_text(vocab, format);
    va_list arguments;
    va_start(arguments, format);
    const char *text = hp_vformat(vocab->arena, format, arguments);
    va_end(arguments);
    return read_text(vocab, text);
}

/* How tightly the surroundings bind; a formula that binds less needs parentheses. */
typedef enum { LOOSE, IN_OR, IN_AND, IN_UNARY } binding;

static void print(FILE *out, const hp_formula *f, binding around);

static void print_variable(FILE *out, const char *before, hp_variable v) {
    (void)fprintf(out, "%s%c", before, 'a' + (int)(v % LETTERS));
    if (v >= LETTERS)
        (void)fprintf(out, "%u", v / LETTERS);
}

static void print_arguments(FILE *out, unsigned count, hp_variable x, hp_variable y) {
    (void)fputc('(', out);
    if (count > 0)
        print_variable(out, "", x);
    if (count > 1)
        print_variable(out, ",", y);
    (void)fputc(')', out);
}

static void print_after(FILE *out, const char *before, const hp_formula *f, binding around) {
    (void)fputs(before, out);
    print(out, f, around);
}

static void print_negation(FILE *out, const hp_formula *f) {
    if (f->kind == HP_EQUAL) {
        print_variable(out, "", f->x);
        print_variable(out, " != ", f->y);
    } else if (f->kind == HP_POSSIBLY && f->parts[0]->kind == HP_NOT) {
        print_after(out, "must ", f->parts[0]->parts[0], IN_UNARY);
    } else {
        print_after(out, "!", f, IN_UNARY);
    }
}

static binding binding_of(const hp_formula *f) {
    if (f->kind == HP_CHOOSE || f->kind == HP_EXISTS || f->kind == HP_CLOSURE)
        return LOOSE;
    if (f->kind == HP_OR)
        return IN_OR;
    return f->kind == HP_AND ? IN_AND : IN_UNARY;
}

static void print(FILE *out, const hp_formula *f, binding around) {
    static const char *const values[] = {"0", "1/2", "1"};
    bool enclosed = binding_of(f) < around;
    (void)fputs(enclosed ? "(" : "", out);
    switch (f->kind) {
    case HP_CONSTANT:
        (void)fputs(values[f->value], out);
        break;
    case HP_ATOM:
    case HP_UPDATED:
        (void)fprintf(out, "%s%s", f->predicate->name, f->kind == HP_UPDATED ? "'" : "");
        print_arguments(out, f->predicate->arity, f->x, f->y);
        break;
    case HP_EQUAL:
        print_variable(out, "", f->x);
        print_variable(out, " == ", f->y);
        break;
    case HP_NOT:
        print_negation(out, f->parts[0]);
        break;
    case HP_AND:
    case HP_OR:
        print(out, f->parts[0], binding_of(f));
        print_after(out, f->kind == HP_AND ? " & " : " | ", f->parts[1], binding_of(f));
        break;
    case HP_CHOOSE:
        print(out, f->parts[0], IN_OR);
        print_after(out, " ? ", f->parts[1], IN_OR);
        print_after(out, " : ", f->parts[2], LOOSE);
        break;
    case HP_POSSIBLY:
        print_after(out, "may ", f->parts[0], IN_UNARY);
        break;
    case HP_EXISTS:
        print_variable(out, "E(", f->from);
        print_after(out, ") ", f->parts[0], LOOSE);
        break;
    case HP_CLOSURE:
        (void)fputs("TC", out);
        print_arguments(out, 2, f->x, f->y);
        print_arguments(out, 2, f->from, f->to);
        print_after(out, " ", f->parts[0], LOOSE);
        break;
    }
    (void)fputs(enclosed ? ")" : "", out);
}

void hp_print_formula(FILE *out, const hp_formula *f) {
    print(out, f, LOOSE);
}
