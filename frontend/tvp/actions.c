#include "frontend/tvp/actions.h"

#include "frontend/tvp/formulas.h"

typedef struct hp_template {
    hp_symbol_set parameters;
    const hp_token *body;
} template;

/* An action that is being read. */
typedef struct {
    hp_specification *spec;
    hp_scope scope; /* the free variables of the precondition */
    hp_actions steps;
    hp_changes changes;
    HP_VECTOR(const hp_predicate *) automatic; /* those whose update is to be derived */
} draft;

static void add_step(hp_reader *r, draft *d, hp_action *step) {
    HP_PUSH(r->source->arena, d->steps, step);
}

static hp_action *take_steps(hp_reader *r, draft *d) {
    hp_action *steps = hp_sequence(r->vocab, d->steps.items, d->steps.count);
    d->steps.count = 0;
    return steps;
}

static const char *read_text(hp_reader *r) {
    const char *text = "";
    do {
        const hp_symbol *part = r->at->kind == HP_TOKEN_STRING
                                    ? r->at++->symbol
                                    : hp_read_name(r, "a string or a name");
        if (!r->skimming)
            text = hp_format(r->source->arena, "%s%s", text, part->text);
    } while (hp_accept(r, "+"));
    return text;
}

static void read_focus(hp_reader *r, void *context) {
    draft *d = context;
    while (!hp_accept(r, "}")) {
        bool repeated = hp_read_foreach(r, read_focus, d);
        if (!repeated) {
            const hp_formula *f = hp_read_small_formula(r, &(hp_scope){.open = true});
            if (!r->skimming && d->spec->settings.focus)
                add_step(r, d, hp_do_focus(r->vocab, f));
        }
        if (!hp_accept(r, ",") && !repeated && !hp_token_is(r->at, "}"))
            hp_source_expected(r->source, r->at, "',' or '}'");
    }
}

static void read_messages(hp_reader *r, draft *d) {
    hp_vocab *v = r->vocab;
    const hp_formula *raised = hp_constant(v, HP_FALSE);
    while (hp_accept(r, "%message")) {
        hp_scope scope = d->scope;
        scope.open = true;
        const hp_formula *f = hp_read_formula(r, &scope);
        f = hp_possibly(v, hp_exists_all(v, ~hp_scope_free(&d->scope), f));
        hp_expect(r, "->");
        const char *text = read_text(r);
        if (r->skimming)
            continue;
        add_step(r, d, hp_if(v, f, hp_do_alarm(v, d->spec->messages.count, (hp_operand){0}), NULL));
        HP_PUSH(v->arena, d->spec->messages, text);
        raised = hp_or(v, raised, f);
    }
    if (d->spec->settings.freeze)
        add_step(r, d, hp_if(v, raised, hp_stop(v), NULL));
}

/* A formula with at most one variable besides those of the precondition; it becomes variable 0. */
static const hp_formula *read_node_set(hp_reader *r, const draft *d) {
    const hp_token *at = r->at;
    hp_scope scope = d->scope;
    scope.open = true;
    const hp_formula *f = hp_read_formula(r, &scope);
    if (scope.free > d->scope.free + 1)
        hp_source_fail(r->source, at, "expected a formula with one free variable");
    if (scope.free == d->scope.free)
        return f;
    hp_variable v = hp_lowest(hp_scope_free(&scope));
    return hp_rename(r->vocab, f, v, 0, v, 0);
}

/* Of two updates of one predicate, the later counts. */
static void drop_change(draft *d, const hp_predicate *p) {
    for (unsigned i = 0; i < d->changes.count; i++)
        if (d->changes.items[i].predicate == p)
            d->changes.items[i] = d->changes.items[--d->changes.count];
}

static void add_change(hp_vocab *v, draft *d, const hp_predicate *p, const hp_formula *value) {
    drop_change(d, p);
    if (p == v->summary)
        value = hp_and(v, value, hp_constant(v, HP_MAYBE));
    HP_PUSH(v->arena, d->changes, (hp_change){p, value});
}

static void read_updates(hp_reader *r, void *context) {
    draft *d = context;
    const hp_tvp_settings *settings = &d->spec->settings;
    while (!hp_accept(r, "}")) {
        if (hp_read_foreach(r, read_updates, d))
            continue;
        const hp_token *at = r->at;
        if (at->kind != HP_TOKEN_NAME)
            hp_source_expected(r->source, at, "an update or '}'");
        const hp_predicate *p = hp_read_predicate(r);
        hp_scope scope = d->scope;
        unsigned arity = hp_read_parameters(r, &scope);
        hp_expect(r, "=");
        const hp_formula *value = hp_read_formula(r, &scope);
        bool automatic = hp_accept(r, "auto") || settings->derive_supplied;
        if (!p)
            continue;
        if (arity != p->arity)
            hp_source_fail(r->source, at, "expected %u arguments for '%s', found %u", p->arity,
                           p->name, arity);
        if (automatic && p->definition && settings->derive_updates) {
            drop_change(d, p);
            HP_PUSH(r->source->arena, d->automatic, p);
        } else {
            add_change(r->vocab, d, p, value);
        }
    }
}

static bool is_settled(const draft *d, const hp_predicate *p) {
    for (unsigned i = 0; i < d->changes.count; i++)
        if (d->changes.items[i].predicate == p)
            return true;
    for (unsigned i = 0; i < d->automatic.count; i++)
        if (d->automatic.items[i] == p)
            return true;
    return false;
}

/* The engine derives every update that is not stated, so state those that must not be derived. */
static hp_action *make_update(hp_vocab *v, draft *d) {
    const hp_tvp_settings *settings = &d->spec->settings;
    bool derives = settings->derive_updates && settings->derive_omitted;
    for (unsigned i = 0; !derives && i < v->instrumented.count; i++) {
        const hp_predicate *p = v->instrumented.items[i];
        if (!is_settled(d, p))
            HP_PUSH(v->arena, d->changes, (hp_change){p, hp_atom(v, p, 0, 1)});
    }
    return hp_do_update(v, d->changes.items, d->changes.count);
}

/* `%new`, the updates and `%retain`, whose formula speaks of the structure before the updates. */
static void read_effect(hp_reader *r, draft *d) {
    hp_vocab *v = r->vocab;
    const hp_specification *spec = d->spec;
    bool duplicates = false;
    if (hp_accept(r, "%new")) {
        duplicates =
            r->at->kind != HP_TOKEN_KEYWORD && !hp_token_is(r->at, "{") && !hp_token_is(r->at, "}");
        add_step(r, d,
                 duplicates ? hp_do_duplicate(v, read_node_set(r, d), spec->is_new, spec->instance)
                            : hp_do_allocate(v, spec->is_new));
    }
    if (hp_accept(r, "{"))
        read_updates(r, d);
    const hp_formula *keep = hp_accept(r, "%retain") ? read_node_set(r, d) : NULL;
    if (r->skimming)
        return;
    if (keep)
        add_change(v, d, spec->retained, keep);
    if (duplicates && spec->instance)
        add_change(v, d, spec->instance, hp_constant(v, HP_FALSE));
    add_step(r, d, make_update(v, d));
    if (keep)
        add_step(r, d, hp_do_retain(v, hp_atom(v, spec->retained, 0, 0)));
    if (spec->settings.coerce_after)
        add_step(r, d, hp_do_coerce_or(v, hp_do_alarm(v, HP_BREACH, (hp_operand){0})));
}

/* Runs `then` for each assignment to `variables` that may satisfy `condition`. */
static hp_action *guarded(hp_vocab *v, const hp_formula *condition, uint64_t variables,
                          hp_action *then) {
    if (!variables)
        return hp_if(v, hp_possibly(v, condition), then, hp_stop(v));
    for (; variables; variables &= variables - 1) {
        then = hp_bind(v, hp_lowest(variables), condition, then);
        condition = hp_exists(v, hp_lowest(variables), condition);
    }
    return then;
}

static hp_tvp_action read_body(hp_reader *r, hp_specification *spec, const char *title) {
    hp_vocab *v = r->vocab;
    draft d = {.spec = spec};
    hp_expect(r, "{");
    if (hp_accept(r, "%t"))
        title = read_text(r);
    if (spec->settings.coerce_before)
        add_step(r, &d, hp_do_coerce(v));
    if (hp_accept(r, "%f")) {
        hp_expect(r, "{");
        read_focus(r, &d);
    }
    hp_action *focus = take_steps(r, &d);
    d.scope.open = true;
    const hp_formula *condition =
        hp_accept(r, "%p") ? hp_read_formula(r, &d.scope) : hp_constant(v, HP_TRUE);
    d.scope.open = false;
    read_messages(r, &d);
    read_effect(r, &d);
    read_messages(r, &d);
    if (!hp_accept(r, "}"))
        hp_source_expected(r->source, r->at, "the next part of the action or '}'");
    hp_action *rest = guarded(v, condition, hp_scope_free(&d.scope), take_steps(r, &d));
    return (hp_tvp_action){title, HP_SEQUENCE(v, focus, rest)};
}

void hp_read_template(hp_reader *r, hp_specification *spec) {
    if (!hp_accept(r, "%action"))
        hp_source_expected(r->source, r->at, "'%action' or '%%'");
    hp_symbol *name = hp_read_word(r, "the name of an action");
    template *t = HP_NEW(r->source->arena, template);
    for (hp_expect(r, "("); hp_list_continues(r, t->parameters.count, ")");)
        HP_PUSH(r->source->arena, t->parameters, hp_read_word(r, "a parameter"));
    t->body = r->at;
    name->action = t;
    r->skimming = true;
    read_body(r, spec, name->text);
    r->skimming = false;
}

typedef struct {
    const hp_symbol *call;
    hp_tvp_action action;
} instance;

hp_tvp_action hp_read_call(hp_reader *r, hp_specification *spec, hp_table *instances) {
    hp_arena *arena = r->source->arena;
    const hp_token *at = r->at;
    const template *t = hp_read_word(r, "an action")->action;
    if (!t)
        hp_source_expected(r->source, at, "a defined action");
    hp_reader body = {r->source, r->vocab, .at = t->body};
    const char *text = at->symbol->text;
    unsigned count = 0;
    for (hp_expect(r, "("); hp_list_continues(r, count, ")"); count++) {
        hp_alias alias = {body.aliases,
                          count < t->parameters.count ? t->parameters.items[count] : NULL,
                          hp_read_name(r, "an argument")};
        body.aliases = hp_copy(arena, &alias, sizeof alias);
        text = hp_format(arena, "%s%s%s", text, count ? ", " : "(", alias.value->text);
    }
    if (count != t->parameters.count)
        hp_source_fail(r->source, at, "expected %u arguments for '%s', found %u",
                       t->parameters.count, at->symbol->text, count);
    text = hp_format(arena, "%s%s", text, count ? ")" : "()");

    const hp_symbol *call = hp_intern(r->source, text, strlen(text));
    uint64_t hash = hp_hash_text(text, strlen(text));
    unsigned probe = 0;
    for (const instance *known; (known = hp_table_next(instances, hash, &probe));)
        if (known->call == call)
            return known->action;
    instance made = {call, read_body(&body, spec, text)};
    hp_table_add(instances, arena, hash, hp_copy(arena, &made, sizeof made));
    return made.action;
}
