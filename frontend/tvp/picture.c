#include "frontend/tvp/picture.h"

#include "frontend/tvp/tvs.h"

static const char *style(hp_truth value) {
    return value == HP_TRUE ? "solid" : "dashed";
}

/* A line of a label for each predicate of this arity that may hold, and is not drawn otherwise. */
static void write_label(FILE *out, const hp_structure *s, unsigned arity, unsigned node) {
    (void)fputs("label=\"", out);
    for (unsigned i = HP_SUMMARY_ROW + 1; i < s->vocab->predicates.count; i++) {
        const hp_predicate *p = s->vocab->predicates.items[i];
        if (p->arity != arity || p->properties & (HP_UNIQUE | HP_SCRATCH))
            continue;
        hp_truth value = hp_get(s, p, node, 0);
        if (value != HP_FALSE)
            (void)fprintf(out, "%s%s\\n", p->name, value == HP_MAYBE ? "=1/2" : "");
    }
    (void)fputc('"', out);
}

static void write_pointer(FILE *out, const hp_structure *s, const hp_predicate *p) {
    const hp_bits *row = hp_row(s, p, 0);
    if (hp_next_in(s, row, 0) != HP_NO_NODE)
        (void)fprintf(out, "  p%u [shape=plaintext, label=\"%s\"];\n", p->index, p->name);
    HP_EACH_IN(node, s, row) {
        (void)fprintf(out, "  p%u -> u%u [style=%s];\n", p->index, node,
                      style(hp_row_get(row, node)));
    }
}

static void write_edges(FILE *out, const hp_structure *s, const hp_predicate *p) {
    HP_EACH_NODE(x, s) {
        HP_EACH_IN(y, s, hp_row(s, p, x)) {
            (void)fprintf(out, "  u%u -> u%u [label=\"%s\", style=%s];\n", x, y, p->name,
                          style(hp_get(s, p, x, y)));
        }
    }
}

void hp_write_picture(FILE *out, const hp_structure *s, const char *title) {
    (void)fputs("digraph structure {\n  label=", out);
    hp_write_quoted(out, title);
    (void)fputs(";\n  nullary [shape=plaintext, ", out);
    write_label(out, s, 0, 0);
    (void)fputs("];\n", out);
    HP_EACH_NODE(node, s) {
        (void)fprintf(out, "  u%u [", node);
        write_label(out, s, 1, node);
        (void)fprintf(out, ", peripheries=%d, style=%s];\n", 1 + hp_is_summary(s, node),
                      style(hp_presence(s, node)));
    }
    for (unsigned i = 0; i < s->vocab->predicates.count; i++) {
        const hp_predicate *p = s->vocab->predicates.items[i];
        if (p->arity == 2)
            write_edges(out, s, p);
        else if (p->properties & HP_UNIQUE)
            write_pointer(out, s, p);
    }
    (void)fputs("}\n", out);
}
