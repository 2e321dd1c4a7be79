#include "frontend/tvp/reader.h"

bool hp_accept(hp_reader *r, const char *text) {
    if (r->at->kind == HP_TOKEN_END || !hp_token_is(r->at, text))
        return false;
    r->at++;
    return true;
}

void hp_expect(hp_reader *r, const char *text) {
    if (!hp_accept(r, text))
        hp_source_expected(r->source, r->at, hp_format(r->source->arena, "'%s'", text));
}

bool hp_list_continues(hp_reader *r, unsigned index, const char *closing) {
    if (hp_accept(r, closing))
        return false;
    if (index && !hp_accept(r, ","))
        hp_source_expected(r->source, r->at, hp_format(r->source->arena, "',' or '%s'", closing));
    return true;
}

hp_symbol *hp_read_word(hp_reader *r, const char *what) {
    if (r->at->kind != HP_TOKEN_NAME)
        hp_source_expected(r->source, r->at, what);
    return r->at++->symbol;
}

typedef HP_VECTOR(char) spelling;

static void spell(hp_reader *r, spelling *name, const char *text) {
    for (; *text; text++)
        HP_PUSH(r->source->arena, *name, *text);
}

hp_symbol *hp_read_name(hp_reader *r, const char *what) {
    enum { USUAL_LENGTH = 64 };
    hp_symbol *word = hp_read_word(r, what);
    if (!hp_accept(r, "[")) {
        for (const hp_alias *alias = r->aliases; alias; alias = alias->outer)
            if (alias->name == word)
                return alias->value;
        return word;
    }
    char room[USUAL_LENGTH];
    spelling name = {room, 0, USUAL_LENGTH};
    spell(r, &name, word->text);
    spell(r, &name, "[");
    for (unsigned i = 0; hp_list_continues(r, i, "]"); i++) {
        spell(r, &name, i ? "," : "");
        spell(r, &name, hp_read_name(r, "a name")->text);
    }
    spell(r, &name, "]");
    return hp_intern(r->source, name.items, name.count);
}

const hp_predicate *hp_read_predicate(hp_reader *r) {
    const hp_token *at = r->at;
    const hp_symbol *name = hp_read_name(r, "a predicate");
    if (r->skimming)
        return NULL;
    if (!name->predicate)
        hp_source_fail(r->source, at, "expected a declared predicate, found '%s'", name->text);
    return name->predicate;
}

static bool has_member(hp_symbol_set set, const hp_symbol *member) {
    for (unsigned i = 0; i < set.count; i++)
        if (set.items[i] == member)
            return true;
    return false;
}

static void add_member(hp_reader *r, hp_symbol_set *set, hp_symbol *member) {
    if (!has_member(*set, member))
        HP_PUSH(r->source->arena, *set, member);
}

static hp_symbol_set read_term(hp_reader *r) {
    hp_symbol_set set = {0};
    const hp_token *at = r->at;
    if (hp_accept(r, "(")) {
        set = hp_read_set(r);
        hp_expect(r, ")");
    } else if (hp_accept(r, "{")) {
        for (unsigned i = 0; hp_list_continues(r, i, "}"); i++)
            add_member(r, &set, hp_read_name(r, "a member of the set"));
    } else {
        const hp_symbol *name = hp_read_name(r, "a set");
        if (name->set)
            set = *name->set;
        else if (!r->skimming)
            hp_source_fail(r->source, at, "expected a declared set, found '%s'", name->text);
    }
    return set;
}

hp_symbol_set hp_read_set(hp_reader *r) {
    hp_symbol_set set = read_term(r);
    while (hp_accept(r, "+") || hp_accept(r, "-") || hp_accept(r, "&")) {
        char sign = *r->at[-1].symbol->text;
        hp_symbol_set other = read_term(r);
        hp_symbol_set result = {0};
        for (unsigned i = 0; i < set.count; i++)
            if (sign == '+' || has_member(other, set.items[i]) == (sign == '&'))
                HP_PUSH(r->source->arena, result, set.items[i]);
        for (unsigned i = 0; sign == '+' && i < other.count; i++)
            add_member(r, &result, other.items[i]);
        set = result;
    }
    return set;
}

void hp_repeat(hp_reader *r, const hp_symbol *name, hp_symbol_set set,
               void (*read)(hp_reader *r, void *context), void *context) {
    hp_reader inner = *r;
    if (r->skimming || !set.count) {
        inner.skimming = true;
        read(&inner, context);
    }
    hp_alias alias = {r->aliases, name, NULL};
    inner.aliases = &alias;
    for (unsigned i = 0; !r->skimming && i < set.count; i++) {
        alias.value = set.items[i];
        inner.at = r->at;
        read(&inner, context);
    }
    r->at = inner.at;
}

bool hp_read_foreach(hp_reader *r, void (*read)(hp_reader *r, void *context), void *context) {
    if (!hp_accept(r, "foreach"))
        return false;
    hp_expect(r, "(");
    const hp_symbol *name = hp_read_word(r, "a name to repeat over");
    hp_expect(r, "in");
    hp_symbol_set set = hp_read_set(r);
    hp_expect(r, ")");
    hp_expect(r, "{");
    hp_repeat(r, name, set, read, context);
    return true;
}

bool hp_accept_truth(hp_reader *r, hp_truth *value) {
    if (hp_accept(r, "0")) {
        *value = HP_FALSE;
        return true;
    }
    if (!hp_accept(r, "1"))
        return false;
    *value = hp_accept(r, "/") ? HP_MAYBE : HP_TRUE;
    if (*value == HP_MAYBE)
        hp_expect(r, "2");
    return true;
}
