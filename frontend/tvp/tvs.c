#include "frontend/tvp/tvs.h"

/* TVLA's name for whether a node is present. It is 1 unless it is stated. */
static const char presence[] = "inac";

static unsigned read_node(hp_reader *r) {
    unsigned node = hp_read_word(r, "a node")->node;
    if (!node)
        hp_source_expected(r->source, r->at - 1, "a node that '%n' lists");
    return node - 1;
}

static hp_truth read_truth(hp_reader *r) {
    hp_truth value = HP_FALSE;
    if (!hp_accept_truth(r, &value))
        hp_source_expected(r->source, r->at, "0, 1 or 1/2");
    return value;
}

static void read_tuple(hp_reader *r, hp_structure *s, const hp_predicate *p) {
    bool enclosed = hp_accept(r, "(");
    unsigned x = read_node(r);
    unsigned y = 0;
    if (p->arity == 2) {
        hp_expect(r, enclosed ? "," : "->");
        y = read_node(r);
    }
    if (enclosed)
        hp_expect(r, ")");
    hp_truth value = hp_accept(r, ":") ? read_truth(r) : HP_TRUE;
    if (p == s->vocab->summary && value == HP_TRUE)
        hp_source_fail(r->source, r->at - 1, "expected 0 or 1/2 as the value of 'sm'");
    hp_set(s, p, x, y, value);
}

static void read_values(hp_reader *r, hp_structure *s) {
    if (r->at->kind != HP_TOKEN_NAME)
        hp_source_expected(r->source, r->at, "a predicate or '}'");
    bool built_in = !r->at->symbol->predicate && hp_accept(r, presence);
    const hp_predicate *p = built_in ? s->vocab->present : hp_read_predicate(r);
    hp_expect(r, "=");
    if (p->arity == 0) {
        hp_set(s, p, 0, 0, read_truth(r));
        return;
    }
    hp_expect(r, "{");
    for (unsigned i = 0; hp_list_continues(r, i, "}"); i++)
        read_tuple(r, s, p);
}

static void open_part(hp_reader *r, const char *keyword) {
    hp_expect(r, keyword);
    hp_expect(r, "=");
    hp_expect(r, "{");
}

static hp_structure *read_structure(hp_reader *r, hp_store *store) {
    hp_symbol_set nodes = {0};
    for (open_part(r, "%n"); hp_list_continues(r, nodes.count, "}");) {
        hp_symbol *name = hp_read_word(r, "a node");
        if (name->node)
            hp_source_expected(r->source, r->at - 1, "a new node");
        if (nodes.count + 1 == HP_MAX_NODES)
            hp_source_fail(r->source, r->at - 1, "expected fewer than %d nodes", HP_MAX_NODES);
        HP_PUSH(r->source->arena, nodes, name);
        name->node = nodes.count;
    }
    hp_structure *s = hp_structure_new(store, nodes.count);
    for (open_part(r, "%p"); !hp_accept(r, "}");)
        read_values(r, s);
    for (unsigned i = 0; i < nodes.count; i++)
        nodes.items[i]->node = 0;
    return s;
}

hp_structure *hp_read_tvs(hp_reader *r, hp_store *store) {
    hp_structure *list = NULL;
    hp_structure **end = &list;
    for (bool grouped = false; grouped || r->at->kind != HP_TOKEN_END;) {
        if (!grouped && hp_accept(r, "%location")) {
            hp_read_name(r, "a location");
            hp_expect(r, "=");
            hp_expect(r, "{");
            grouped = true;
        } else if (grouped && hp_accept(r, "}")) {
            grouped = false;
        } else if (hp_token_is(r->at, "%message") && r->at[1].kind == HP_TOKEN_STRING) {
            r->at += 2;
        } else {
            *end = read_structure(r, store);
            end = &(*end)->next;
        }
    }
    if (!list)
        hp_source_expected(r->source, r->at, "a structure");
    return list;
}

static void write_tuples(FILE *out, const hp_structure *s, const hp_predicate *p,
                         const char *name) {
    bool any = false;
    for (unsigned x = 0; x < (p->arity == 2 ? s->count : 1); x++) {
        if (p->arity == 2 && hp_presence(s, x) == HP_FALSE)
            continue;
        HP_EACH_IN(y, s, hp_row(s, p, x)) {
            if (any)
                (void)fputs(", ", out);
            else
                (void)fprintf(out, "    %s = {", name);
            if (p->arity == 2)
                (void)fprintf(out, "u%u->", x);
            (void)fprintf(out, "u%u%s", y,
                          hp_row_get(hp_row(s, p, x), y) == HP_MAYBE ? ":1/2" : "");
            any = true;
        }
    }
    if (any)
        (void)fputs("}\n", out);
}

void hp_write_tvs(FILE *out, const hp_structure *s) {
    const char *separator = "";
    bool all_present = true;
    (void)fputs("  %n = {", out);
    HP_EACH_NODE(node, s) {
        (void)fprintf(out, "%su%u", separator, node);
        separator = ", ";
        all_present &= hp_presence(s, node) == HP_TRUE;
    }
    (void)fputs("}\n  %p = {\n", out);
    if (!all_present)
        write_tuples(out, s, s->vocab->present, presence);
    for (unsigned i = HP_SUMMARY_ROW; i < s->vocab->predicates.count; i++) {
        const hp_predicate *p = s->vocab->predicates.items[i];
        if (p->properties & HP_SCRATCH)
            continue;
        if (p->arity)
            write_tuples(out, s, p, p->name);
        else if (hp_get(s, p, 0, 0) != HP_FALSE)
            (void)fprintf(out, "    %s = %s\n", p->name,
                          hp_get(s, p, 0, 0) == HP_TRUE ? "1" : "1/2");
    }
    (void)fputs("  }\n", out);
}

void hp_write_quoted(FILE *out, const char *text) {
    (void)fputc('"', out);
    for (; *text; text++) {
        if (strchr("\n\"\\", *text))
            (void)fputc('\\', out);
        (void)fputc(*text == '\n' ? 'n' : *text, out);
    }
    (void)fputc('"', out);
}
