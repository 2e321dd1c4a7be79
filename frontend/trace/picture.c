#include "frontend/trace/picture.h"

#include <inttypes.h>

#include "core/arithmetic.h"
#include "frontend/lower/cursor.h"

typedef struct {
    const hp_canvas *canvas;
    const hp_shapes *shapes;
    const hp_structure *s;
    hp_arena *arena;
    unsigned roots;
} picture;

static bool is(const picture *p, const hp_predicate *predicate, unsigned node) {
    return predicate && hp_get(p->s, predicate, node, 0) == HP_TRUE;
}

static const char *node_text(const picture *p, unsigned node) {
    static const char *const amounts[2][2] = {{"one", "at most one"},
                                              {"one or more", "any number of"}};
    const hp_shapes *shapes = p->shapes;
    if (is(p, shapes->program.stand_in, node))
        return "some block that a caller holds";
    bool many = hp_is_summary(p->s, node);
    bool sure = hp_presence(p->s, node) == HP_TRUE;
    const char *state = is(p, shapes->heap, node) ? "freed " : "expired ";
    return hp_format(p->arena, "%s %s%s%s", amounts[many][!sure],
                     is(p, shapes->dead, node) ? state : "",
                     is(p, shapes->heap, node) ? "block" : "object", many ? "s" : "");
}

/* What a pointer to no object is, or a number's value. */
static const char *number_text(const picture *p, hp_number n, bool pointer) {
    if (n.kind == HP_BLANK)
        return pointer ? "unset" : "any";
    if (!hp_is_single(n))
        return pointer ? "unknown" : "some value";
    return pointer && !n.low ? "null" : hp_format(p->arena, "%" PRId64, n.low);
}

static const char *link_name(const picture *p, const hp_link *link, unsigned node) {
    uint32_t tag = hp_columns(p->s, node)[link->cell->column].origin;
    const char *name =
        tag ? p->canvas->translation->entry->module->members.items[tag - 1]->name : NULL;
    return name ? name : hp_format(p->arena, "+%" PRId64, link->cell->offset);
}

static void draw_root(picture *p, const char *name, unsigned node, const char *otherwise) {
    FILE *out = p->canvas->out;
    unsigned id = p->canvas->drawn;
    if (!p->canvas->dot && node != HP_NO_NODE)
        (void)fprintf(out, "    %s -> n%u\n", name, node);
    else if (!p->canvas->dot)
        (void)fprintf(out, "    %s = %s\n", name, otherwise);
    else if (node != HP_NO_NODE)
        (void)fprintf(out, "    r%u_%u [shape=plaintext, label=\"%s\"];\n    r%u_%u -> n%u_%u;\n",
                      id, p->roots, name, id, p->roots, id, node);
    else
        (void)fprintf(out, "    r%u_%u [shape=plaintext, label=\"%s = %s\"];\n", id, p->roots, name,
                      otherwise);
    p->roots++;
}

static unsigned node_of(const picture *p, const hp_predicate *predicate) {
    return hp_next_in(p->s, hp_row(p->s, predicate, 0), 0);
}

static void draw_holder(picture *p, const char *name, hp_holder holder, bool pointer) {
    draw_root(p, name, node_of(p, holder.target),
              number_text(p, hp_read_operand(p->s, &holder.number), pointer));
}

static void draw_roots(picture *p, bool at_entry) {
    const hp_shapes *shapes = p->shapes;
    const hp_function *function = p->canvas->function;
    for (unsigned i = 0; at_entry && i < function->parameters.count; i++)
        draw_holder(p, hp_spelling(p->arena, clang_Cursor_getArgument(function->cursor, i)),
                    shapes->arguments[i], function->parameters.items[i].pointer);
    CXType returned = clang_getCanonicalType(clang_getCursorResultType(function->cursor));
    if (!at_entry && returned.kind != CXType_Void)
        draw_holder(p, "result", shapes->result, returned.kind == CXType_Pointer);
    const hp_footprint *all = &p->canvas->translation->entry->footprint;
    for (unsigned i = 0; i < all->globals.count; i++)
        if (node_of(p, shapes->globals[i]) != HP_NO_NODE)
            draw_root(p, hp_format(p->arena, "&%s", all->globals.items[i]->name),
                      node_of(p, shapes->globals[i]), NULL);
    HP_EACH_IN(node, p->s, hp_row(p->s, shapes->program.anchor, 0)) {
        int64_t label = hp_columns(p->s, node)[shapes->program.label].low;
        draw_root(p, hp_format(p->arena, "cutpoint %" PRId64, label + 1), node, NULL);
    }
}

static void list_link(const picture *p, const hp_link *link, unsigned node) {
    FILE *out = p->canvas->out;
    const char *separator = hp_format(p->arena, "; %s -> ", link_name(p, link, node));
    HP_EACH_IN(target, p->s, hp_row(p->s, link->edge, node)) {
        (void)fprintf(out, "%sn%u", separator, target);
        separator = " or ";
    }
    if (link->homeward && hp_get(p->s, link->homeward, node, 0) != HP_FALSE) {
        (void)fprintf(out, "%sits ring's head", separator);
        separator = " or ";
    }
    if (!is(p, link->has, node))
        (void)fprintf(out, "%s%s", separator,
                      number_text(p, hp_columns(p->s, node)[link->cell->column], true));
}

static void draw_link(const picture *p, const hp_link *link, unsigned node) {
    unsigned id = p->canvas->drawn;
    HP_EACH_IN(target, p->s, hp_row(p->s, link->edge, node)) {
        (void)fprintf(p->canvas->out, "    n%u_%u -> n%u_%u [label=\"%s\", style=%s];\n", id, node,
                      id, target, link_name(p, link, node),
                      hp_get(p->s, link->edge, node, target) == HP_TRUE ? "solid" : "dashed");
    }
}

/* A cell that holds no object is shown only if it is null, and then once. */
static bool is_worth_listing(const picture *p, const hp_link *link, unsigned node) {
    bool set = false;
    HP_EACH_LINK(other, p->shapes) {
        set |= other->cell == link->cell && hp_get(p->s, other->has, node, 0) != HP_FALSE;
    }
    if (set)
        return hp_get(p->s, link->has, node, 0) != HP_FALSE;
    return hp_columns(p->s, node)[link->cell->column].origin &&
           (link->owning || !link->cell->owning);
}

static void draw_node(const picture *p, unsigned node) {
    FILE *out = p->canvas->out;
    if (p->canvas->dot)
        (void)fprintf(out, "    n%u_%u [label=\"%s\", peripheries=%d, style=%s];\n",
                      p->canvas->drawn, node, node_text(p, node), hp_is_summary(p->s, node) ? 2 : 1,
                      hp_presence(p->s, node) == HP_TRUE ? "solid" : "dashed");
    else
        (void)fprintf(out, "    n%u: %s", node, node_text(p, node));
    HP_EACH_LINK(link, p->shapes) {
        if (p->canvas->dot)
            draw_link(p, link, node);
        else if (is_worth_listing(p, link, node))
            list_link(p, link, node);
    }
    (void)fputs(p->canvas->dot ? "" : "\n", out);
}

void hp_draw(hp_canvas *canvas, const char *title, const hp_structure *s, bool at_entry) {
    picture p = {canvas, canvas->translation->shapes, s, hp_arena_new(), 0};
    if (canvas->dot)
        (void)fprintf(canvas->out, "  subgraph cluster_%u {\n    label=\"%s\";\n", canvas->drawn,
                      title);
    else
        (void)fprintf(canvas->out, "  %s\n", title);
    draw_roots(&p, at_entry);
    HP_EACH_NODE(node, s) {
        draw_node(&p, node);
    }
    if (!p.roots && !s->count && canvas->dot)
        (void)fprintf(canvas->out, "    r%u_0 [shape=plaintext, label=\"nothing\"];\n",
                      canvas->drawn);
    (void)fputs(canvas->dot ? "  }\n" : "", canvas->out);
    canvas->drawn++;
    hp_arena_delete(p.arena);
}
