#include "frontend/tvp/declarations.h"

#include "core/coerce.h"
#include "core/derive.h"
#include "frontend/tvp/formulas.h"

/* A definition or a constraint, skimmed until every predicate is declared. */
typedef struct {
    hp_reader reader;
    hp_scope *scope;
    hp_predicate *predicate; /* NULL for a constraint */
    bool started;
} postponed;

typedef HP_VECTOR(postponed) agenda;

static const hp_alias *copy_aliases(hp_arena *arena, const hp_alias *alias) {
    if (!alias)
        return NULL;
    hp_alias copy = {copy_aliases(arena, alias->outer), alias->name, alias->value};
    return hp_copy(arena, &copy, sizeof copy);
}

static void postpone(hp_reader r, const hp_scope *scope, hp_predicate *p, agenda *later) {
    hp_arena *arena = r.source->arena;
    r.aliases = copy_aliases(arena, r.aliases);
    if (!r.skimming)
        HP_PUSH(arena, *later, (postponed){r, hp_copy(arena, scope, sizeof *scope), p, false});
}

static void skim_formula(hp_reader *r, hp_scope scope) {
    hp_reader skimmer = *r;
    skimmer.skimming = true;
    hp_read_formula(&skimmer, &scope);
    r->at = skimmer.at;
}

static const struct {
    const char *name;
    unsigned arity, bit;
} known_properties[] = {
    {"unique", 1, HP_UNIQUE},
    {"function", 2, HP_FUNCTION},
    {"invfunction", 2, HP_INVERSE_FUNCTION},
    {"symmetric", 2, HP_SYMMETRIC},
    {"antisymmetric", 2, HP_ANTISYMMETRIC},
    {"reflexive", 2, HP_REFLEXIVE},
    {"antireflexive", 2, HP_ANTIREFLEXIVE},
    {"transitive", 2, HP_TRANSITIVE},
    {"acyclic", 2, HP_ACYCLIC},
};

static unsigned read_logical_property(hp_reader *r, unsigned arity) {
    for (unsigned i = 0; i < HP_COUNT(known_properties); i++) {
        if (!hp_accept(r, known_properties[i].name))
            continue;
        if (arity != known_properties[i].arity)
            hp_source_fail(r->source, r->at - 1, "expected a predicate of arity %u for '%s'",
                           known_properties[i].arity, known_properties[i].name);
        return known_properties[i].bit;
    }
    hp_source_expected(r->source, r->at, "a property of a predicate");
}

/* `pointer`, `box` and a list of values tell TVLA how to draw. */
static unsigned read_properties(hp_reader *r, unsigned arity) {
    unsigned properties = HP_ABSTRACTION;
    for (hp_truth value = HP_FALSE;;) {
        if (hp_accept(r, "{")) {
            for (unsigned i = 0; hp_list_continues(r, i, "}"); i++)
                if (!hp_accept_truth(r, &value))
                    hp_source_expected(r->source, r->at, "0, 1 or 1/2");
        } else if (r->at->kind != HP_TOKEN_NAME || hp_token_is(r->at, "foreach")) {
            return arity == 2 ? properties & ~(unsigned)HP_ABSTRACTION : properties;
        } else if (hp_accept(r, "nonabs")) {
            properties &= ~(unsigned)HP_ABSTRACTION;
        } else if (!hp_accept(r, "abs") && !hp_accept(r, "pointer") && !hp_accept(r, "box")) {
            properties |= read_logical_property(r, arity);
        }
    }
}

static void read_predicate(hp_reader *r, bool defined, agenda *later) {
    const hp_token *at = r->at;
    hp_symbol *name = hp_read_name(r, "the name of a predicate");
    hp_scope scope = {0};
    unsigned arity = hp_read_parameters(r, &scope);
    if (defined)
        hp_expect(r, "=");
    hp_reader definition = *r;
    if (defined)
        skim_formula(r, scope);
    unsigned properties = read_properties(r, arity);
    if (r->skimming)
        return;
    if (name->predicate)
        hp_source_fail(r->source, at, "expected a new predicate, but '%s' is declared already",
                       name->text);
    name->predicate = hp_declare(r->vocab, name->text, arity, properties);
    if (defined)
        postpone(definition, &scope, name->predicate, later);
}

static void read_block(hp_reader *r, void *later);

static void read_declaration(hp_reader *r, agenda *later, const char *expected) {
    if (hp_accept(r, "%s")) {
        hp_symbol *name = hp_read_name(r, "the name of a set");
        hp_symbol_set set = hp_read_set(r);
        if (!r->skimming)
            name->set = hp_copy(r->source->arena, &set, sizeof set);
    } else if (hp_accept(r, "%p") || hp_accept(r, "%i")) {
        read_predicate(r, hp_token_is(r->at - 1, "%i"), later);
    } else if (hp_accept(r, "%r")) {
        hp_scope scope = {.open = true};
        postpone(*r, &scope, NULL, later);
        skim_formula(r, scope);
        hp_expect(r, "==>");
        skim_formula(r, scope);
    } else if (!hp_read_foreach(r, read_block, later)) {
        hp_source_expected(r->source, r->at, expected);
    }
}

static void read_block(hp_reader *r, void *later) {
    while (!hp_accept(r, "}"))
        read_declaration(r, later, "a declaration or '}'");
}

static void define(agenda *later, postponed *item);

static void define_parts(agenda *later, const hp_formula *f) {
    for (unsigned i = 0; f->predicate && i < later->count; i++)
        if (later->items[i].predicate == f->predicate)
            define(later, &later->items[i]);
    for (unsigned i = 0; i < 3 && f->parts[i]; i++)
        define_parts(later, f->parts[i]);
}

static void define(agenda *later, postponed *item) {
    hp_reader r = item->reader;
    if (item->predicate->definition)
        return;
    if (item->started)
        hp_source_fail(r.source, r.at,
                       "recursive definitions are not supported: '%s' depends on itself",
                       item->predicate->name);
    item->started = true;
    const hp_formula *definition = hp_read_small_formula(&r, item->scope);
    define_parts(later, definition);
    hp_define(r.vocab, item->predicate, definition);
}

void hp_read_declarations(hp_reader *r, const hp_tvp_settings *settings) {
    agenda later = {0};
    while (!hp_accept(r, "%%"))
        read_declaration(r, &later, "a declaration or '%%'");
    for (unsigned i = 0; i < later.count; i++)
        if (later.items[i].predicate)
            define(&later, &later.items[i]);
    bool coerces = settings->coerce_before || settings->coerce_after;
    for (unsigned i = 0; coerces && settings->derive_constraints && i < r->vocab->predicates.count;
         i++)
        hp_derive_constraints(r->vocab, r->vocab->predicates.items[i]);
    for (postponed *item = later.items; item && item < later.items + later.count; item++) {
        if (item->predicate)
            continue;
        const hp_formula *body = hp_read_formula(&item->reader, item->scope);
        hp_expect(&item->reader, "==>");
        const hp_formula *head = hp_read_formula(&item->reader, item->scope);
        if (coerces)
            hp_constrain(r->vocab, body, head);
    }
}
