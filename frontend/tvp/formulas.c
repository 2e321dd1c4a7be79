#include "frontend/tvp/formulas.h"

/* The engine needs the remaining variables for itself. */
enum { FIRST_BOUND = 2, MOST_BOUND = 16, MOST_FREE = 12, MOST_QUANTIFIERS = 32, DEEPEST = 1000 };

static hp_variable free_variable(unsigned index) {
    return HP_VARIABLES - 1 - index;
}

uint64_t hp_scope_free(const hp_scope *scope) {
    return scope->free ? ~(hp_bit(free_variable(scope->free - 1)) - 1) : 0;
}

static hp_variable read_variable(hp_reader *r, hp_scope *scope) {
    const hp_symbol *name = hp_read_word(r, "a variable");
    for (hp_variable v = FIRST_BOUND + scope->bound; v-- > 0;)
        if (scope->names[v] == name)
            return v;
    for (unsigned i = 0; i < scope->free; i++)
        if (scope->names[free_variable(i)] == name)
            return free_variable(i);
    if (!scope->open)
        hp_source_expected(r->source, r->at - 1, "a bound variable");
    if (scope->free == MOST_FREE)
        hp_source_fail(r->source, r->at - 1, "expected at most %d free variables", MOST_FREE);
    scope->names[free_variable(scope->free)] = name;
    return free_variable(scope->free++);
}

static void refuse_arity(hp_reader *r, unsigned index) {
    if (index == 2)
        hp_source_fail(r->source, r->at, "predicates of arity above 2 are not supported");
}

unsigned hp_read_parameters(hp_reader *r, hp_scope *scope) {
    unsigned count = 0;
    for (hp_expect(r, "("); hp_list_continues(r, count, ")"); count++) {
        refuse_arity(r, count);
        scope->names[count] = hp_read_word(r, "a variable");
        if (count && scope->names[0] == scope->names[1])
            hp_source_expected(r->source, r->at - 1, "a second, different variable");
    }
    return count;
}

static unsigned read_arguments(hp_reader *r, hp_scope *scope, hp_variable arguments[2]) {
    unsigned count = 0;
    for (hp_expect(r, "("); hp_list_continues(r, count, ")"); count++) {
        refuse_arity(r, count);
        arguments[count] = read_variable(r, scope);
    }
    return count;
}

static unsigned bind_variables(hp_reader *r, hp_scope *scope) {
    unsigned count = 0;
    for (hp_expect(r, "("); hp_list_continues(r, count, ")"); count++) {
        if (scope->bound == MOST_BOUND)
            hp_source_fail(r->source, r->at, "expected at most %d nested variables", MOST_BOUND);
        scope->names[FIRST_BOUND + scope->bound++] = hp_read_word(r, "a variable");
    }
    return count;
}

static const hp_formula *read_quantified(hp_reader *r, hp_scope *scope, bool universal) {
    unsigned count = bind_variables(r, scope);
    const hp_formula *f = hp_read_formula(r, scope);
    f = universal ? hp_not(r->vocab, f) : f;
    while (count--)
        f = hp_exists(r->vocab, FIRST_BOUND + --scope->bound, f);
    return universal ? hp_not(r->vocab, f) : f;
}

static const hp_formula *read_closure(hp_reader *r, hp_scope *scope) {
    hp_variable ends[2] = {0, 0};
    hp_variable from = FIRST_BOUND + scope->bound;
    if (read_arguments(r, scope, ends) != 2 || bind_variables(r, scope) != 2)
        hp_source_fail(r->source, r->at - 1, "expected two pairs of variables after 'TC'");
    const hp_formula *step = hp_read_formula(r, scope);
    scope->bound -= 2;
    return hp_closure(r->vocab, ends[0], ends[1], from, from + 1, step);
}

typedef struct {
    hp_scope *scope;
    bool conjunction;
    const hp_formula *result;
} fold;

static void read_folded(hp_reader *r, void *context) {
    fold *f = context;
    const hp_formula *part = hp_read_formula(r, f->scope);
    if (!r->skimming)
        f->result = (f->conjunction ? hp_and : hp_or)(r->vocab, f->result, part);
}

static const hp_formula *read_fold(hp_reader *r, hp_scope *scope, bool conjunction) {
    fold f = {scope, conjunction, hp_constant(r->vocab, conjunction ? HP_TRUE : HP_FALSE)};
    hp_expect(r, "/");
    hp_expect(r, "{");
    hp_reader body = *r;
    hp_repeat(r, NULL, (hp_symbol_set){0}, read_folded, &f);
    hp_expect(r, ":");
    const hp_symbol *name = hp_read_word(r, "a name to repeat over");
    hp_expect(r, "in");
    hp_symbol_set set = hp_read_set(r);
    hp_expect(r, "}");
    if (!r->skimming)
        hp_repeat(&body, name, set, read_folded, &f);
    return f.result;
}

static const hp_formula *read_atom(hp_reader *r, hp_scope *scope) {
    hp_vocab *v = r->vocab;
    const hp_token *at = r->at;
    const hp_predicate *p = hp_read_predicate(r);
    bool reflexive = hp_accept(r, "*");
    bool closed = reflexive || hp_accept(r, "+");
    hp_variable x[2] = {0, 0};
    unsigned count = read_arguments(r, scope, x);
    if (!p)
        return hp_constant(v, HP_MAYBE);
    if (count != p->arity)
        hp_source_fail(r->source, at, "expected %u arguments for '%s', found %u", p->arity, p->name,
                       count);
    if (!closed)
        return hp_atom(v, p, x[0], x[1]);
    if (count != 2)
        hp_source_fail(r->source, at, "expected a binary predicate in a closure, found '%s'",
                       p->name);
    const hp_formula *path = hp_closure(v, x[0], x[1], 0, 1, hp_atom(v, p, 0, 1));
    return reflexive ? hp_or(v, hp_equal(v, x[0], x[1]), path) : path;
}

static const hp_formula *read_enclosed(hp_reader *r, hp_scope *scope) {
    const hp_formula *f = hp_read_formula(r, scope);
    if (hp_accept(r, "?")) {
        const hp_formula *then = hp_read_formula(r, scope);
        hp_expect(r, ":");
        f = hp_choose(r->vocab, f, then, hp_read_formula(r, scope));
    }
    hp_expect(r, ")");
    return f;
}

static const hp_formula *read_primary(hp_reader *r, hp_scope *scope) {
    hp_truth value = HP_FALSE;
    if (hp_accept(r, "("))
        return read_enclosed(r, scope);
    if (hp_accept_truth(r, &value))
        return hp_constant(r->vocab, value);
    if (hp_accept(r, "&") || hp_accept(r, "|"))
        return read_fold(r, scope, hp_token_is(r->at - 1, "&"));
    if (r->at->kind != HP_TOKEN_NAME)
        hp_source_expected(r->source, r->at, "a formula");
    if (hp_token_is(r->at + 1, "==") || hp_token_is(r->at + 1, "!=")) {
        hp_variable x = read_variable(r, scope);
        bool equal = hp_token_is(r->at++, "==");
        const hp_formula *f = hp_equal(r->vocab, x, read_variable(r, scope));
        return equal ? f : hp_not(r->vocab, f);
    }
    if (!hp_token_is(r->at + 1, "("))
        return read_atom(r, scope);
    if (hp_accept(r, "E") || hp_accept(r, "A"))
        return read_quantified(r, scope, hp_token_is(r->at - 1, "A"));
    return hp_accept(r, "TC") ? read_closure(r, scope) : read_atom(r, scope);
}

static const hp_formula *read_unary(hp_reader *r, hp_scope *scope) {
    if (++scope->nesting > DEEPEST)
        hp_source_fail(r->source, r->at, "expected a formula that nests at most %d deep", DEEPEST);
    const hp_formula *f =
        hp_accept(r, "!") ? hp_not(r->vocab, read_unary(r, scope)) : read_primary(r, scope);
    scope->nesting--;
    return f;
}

static const hp_formula *read_and(hp_reader *r, hp_scope *scope) {
    const hp_formula *f = read_unary(r, scope);
    while (hp_accept(r, "&"))
        f = hp_and(r->vocab, f, read_unary(r, scope));
    return f;
}

static const hp_formula *read_or(hp_reader *r, hp_scope *scope) {
    const hp_formula *f = read_and(r, scope);
    while (hp_accept(r, "|"))
        f = hp_or(r->vocab, f, read_and(r, scope));
    return f;
}

/* A string, or a name that neither arguments nor a comparison follow. */
static bool starts_text(hp_reader ahead) {
    hp_truth value = HP_FALSE;
    if (ahead.at->kind != HP_TOKEN_NAME || hp_accept_truth(&ahead, &value))
        return ahead.at->kind == HP_TOKEN_STRING;
    hp_read_name(&ahead, "a name");
    hp_accept(&ahead, "+");
    return !hp_accept(&ahead, "(") && !hp_accept(&ahead, "*") && !hp_accept(&ahead, "==") &&
           !hp_accept(&ahead, "!=");
}

static const hp_formula *read_implied(hp_reader *r, hp_scope *scope) {
    const hp_formula *f = read_or(r, scope);
    for (hp_reader ahead = *r; hp_accept(&ahead, "->") && !starts_text(ahead); ahead = *r) {
        r->at++;
        f = hp_implies(r->vocab, f, read_or(r, scope));
    }
    return f;
}

const hp_formula *hp_read_formula(hp_reader *r, hp_scope *scope) {
    const hp_formula *f = read_implied(r, scope);
    while (hp_accept(r, "<->"))
        f = hp_iff(r->vocab, f, read_implied(r, scope));
    return f;
}

static unsigned count_quantifiers(const hp_formula *f) {
    unsigned count = f->kind == HP_EXISTS;
    for (unsigned i = 0; i < 3 && f->parts[i] && count <= MOST_QUANTIFIERS; i++)
        count += count_quantifiers(f->parts[i]) * (f->kind == HP_CHOOSE && !i ? 2 : 1);
    return count;
}

const hp_formula *hp_read_small_formula(hp_reader *r, hp_scope *scope) {
    const hp_token *at = r->at;
    const hp_formula *f = hp_read_formula(r, scope);
    if (count_quantifiers(f) > MOST_QUANTIFIERS)
        hp_source_fail(r->source, at, "expected at most %d quantified variables in this formula",
                       MOST_QUANTIFIERS);
    return f;
}
