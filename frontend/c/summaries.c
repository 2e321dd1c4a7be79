#include "frontend/c/summaries.h"

#include <string.h>

#include "frontend/c/decide.h"
#include "frontend/c/picture.h"

typedef struct {
    hp_canvas canvas;
    const char *name;
} request;

static void print_summary(hp_canvas *canvas, const hp_summary *summary, unsigned number) {
    hp_arena *arena = canvas->translation->shapes->vocab->arena;
    hp_draw(canvas, hp_format(arena, "entry %u", number), summary->entry, true);
    for (unsigned i = 0; i < summary->exits.count; i++) {
        hp_structure *exit = hp_state_structure(summary->exits.items[i]);
        hp_draw(canvas, hp_format(arena, "exit %u of entry %u", i + 1, number), exit, false);
        hp_structure_release(exit);
    }
}

static void print_all(void *context, const hp_translation *t, const hp_fixpoint *result) {
    request *r = context;
    hp_canvas *canvas = &r->canvas;
    HP_VECTOR(const hp_summary *) found = {0};
    for (unsigned i = 0; i < result->summaries.count; i++)
        if (result->summaries.items[i]->entry &&
            strcmp(result->summaries.items[i]->procedure->name, r->name) == 0)
            HP_PUSH(t->shapes->vocab->arena, found, result->summaries.items[i]);
    (void)fprintf(canvas->out, "%s%s, from %s: %u %s%s%s\n",
                  canvas->dot ? "digraph {\n  rankdir=LR;\n  node [shape=box];\n  label=\"" : "",
                  r->name, t->entry->function->name, found.count,
                  found.count == 1 ? "entry" : "entries",
                  result->complete ? "" : ", when the analysis stopped", canvas->dot ? "\";" : "");
    canvas->translation = t;
    for (unsigned i = 0; i < found.count; i++) {
        canvas->function = t->functions[found.items[i]->procedure->index];
        print_summary(canvas, found.items[i], i + 1);
    }
    (void)fputs(canvas->dot ? "}\n" : "", canvas->out);
}

void hp_print_summaries(FILE *out, hp_task *task, const char *name, bool dot) {
    request r = {{.out = out, .dot = dot}, name};
    hp_inspect(task, hp_first_budget(task), (hp_inspector){print_all, &r});
}
