#include "frontend/c/summaries.h"

#include <string.h>

#include "frontend/c/decide.h"
#include "frontend/trace/picture.h"

typedef struct {
    hp_canvas canvas;
    const char *name;
} request;

typedef struct {
    const char *title;
    const hp_function *function;
    const hp_structure *structure;
    bool at_entry;
} sheet;

typedef HP_VECTOR(sheet) sheets;

static void add_summary(const hp_translation *t, const hp_summary *summary, unsigned number,
                        sheets *all) {
    hp_arena *arena = t->shapes->vocab->arena;
    const hp_function *function = t->functions[summary->procedure->index];
    HP_PUSH(arena, *all,
            (sheet){hp_format(arena, "entry %u", number), function, summary->entry, true});
    for (unsigned i = 0; i < summary->exits.count; i++)
        HP_PUSH(arena, *all,
                (sheet){hp_format(arena, "exit %u of entry %u", i + 1, number), function,
                        hp_state_structure(summary->exits.items[i]), false});
}

static void print_all(void *context, const hp_translation *t, const hp_fixpoint *result) {
    request *r = context;
    hp_canvas *canvas = &r->canvas;
    sheets all = {0};
    unsigned count = 0;
    for (unsigned i = 0; i < result->summaries.count; i++) {
        const hp_summary *summary = result->summaries.items[i];
        if (summary->entry && strcmp(summary->procedure->name, r->name) == 0)
            add_summary(t, summary, ++count, &all);
    }
    const char *opening =
        "digraph {\n  rankdir=LR;\n  labelloc=t;\n  node [shape=box];\n  label=\"";
    (void)fprintf(canvas->out, "%s%s, from %s: %u %s%s%s\n", canvas->dot ? opening : "", r->name,
                  t->entry->function->name, count, count == 1 ? "entry" : "entries",
                  result->complete ? "" : ", when the analysis stopped", canvas->dot ? "\";" : "");
    canvas->translation = t;
    for (unsigned i = 0; i < all.count; i++) {
        sheet next = all.items[canvas->dot ? all.count - 1 - i : i]; /* Graphviz stacks upwards */
        canvas->function = next.function;
        hp_draw(canvas, next.title, next.structure, next.at_entry);
    }
    (void)fputs(canvas->dot ? "}\n" : "", canvas->out);
}

void hp_print_summaries(FILE *out, hp_task *task, const char *name, bool dot) {
    request r = {{.out = out, .dot = dot}, name};
    hp_inspect(task, hp_first_budget(task), (hp_inspector){print_all, &r});
}
