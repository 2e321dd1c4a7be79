#include "frontend/trace/loop_shapes.h"

#include <inttypes.h>
#include <string.h>

#include "frontend/c/endless.h"
#include "frontend/trace/message.h"
#include "frontend/trace/sketch.h"

enum { MOST_SHAPES = 3, SUMMARY_WEIGHT = 4 };

static uint32_t id_of(const hp_sketch *sketch, const hp_structure *s, unsigned node) {
    (void)sketch;
    (void)s;
    return node + 1;
}

static const char *title_of(const hp_sketch *sketch, const hp_structure *s, unsigned node) {
    const hp_predicate *stand_in = sketch->translation->shapes->program.stand_in;
    return stand_in && hp_get(s, stand_in, node, 0) == HP_TRUE ? "a caller's block" : NULL;
}

/* A stored pointer has its member as a tag. One that was unfolded has none. */
static const char *field_of(const hp_sketch *sketch, const hp_structure *s, unsigned node,
                            unsigned index) {
    const hp_translation *t = sketch->translation;
    const hp_memory_cell *cell = &t->shapes->size.cells[index];
    uint32_t tag = cell->pointer ? hp_columns(s, node)[cell->column].origin : 0;
    const char *name = tag ? t->entry->module->members.items[tag - 1]->name : NULL;
    bool linked = false;
    HP_EACH_LINK(link, t->shapes) {
        linked |= link->cell == cell && hp_get(s, link->has, node, 0) != HP_FALSE;
    }
    if (name || !(tag || linked))
        return name;
    const hp_cell_use *use = &t->layout.items[index];
    for (unsigned k = 0; k < use->members.count; k++) {
        const char *other = use->members.items[k]->name;
        if (other)
            name = name ? hp_format(sketch->arena, "%s or %s", name, other) : other;
    }
    if (name && !tag)
        return name;
    return cell->offset ? hp_format(sketch->arena, "at %" PRId64, cell->offset) : "";
}

static const hp_sketch_names names = {id_of, title_of, field_of};

static unsigned generality(const hp_state *state) {
    const hp_structure *s = state->value.structure;
    unsigned score = 0;
    HP_EACH_NODE(node, s) {
        score += hp_is_summary(s, node) ? SUMMARY_WEIGHT : 1;
    }
    return score;
}

typedef struct {
    hp_arena *arena, *scratch;
    const hp_translation *translation;
    const hp_fixpoint *fixpoint;
} painter;

static void draw_loop(const painter *p, const hp_instruction *start, hp_notes *notes) {
    const hp_procedure *procedure = p->translation->procedures[start->function->index];
    unsigned head = hp_head_of_loop(procedure, start);
    HP_VECTOR(const hp_state *) states = {0};
    for (unsigned i = 0; head && i < p->fixpoint->states.all.count; i++) {
        const hp_state *state = p->fixpoint->states.all.items[i];
        if (state->summary->procedure != procedure || state->location != head)
            continue;
        unsigned at = states.count;
        HP_PUSH(p->scratch, states, state);
        for (; at && generality(states.items[at - 1]) < generality(state); at--)
            states.items[at] = states.items[at - 1];
        states.items[at] = state;
    }
    unsigned first = notes->count;
    for (unsigned i = 0; i < states.count && notes->count - first < MOST_SHAPES; i++) {
        hp_sketch sketch = {p->scratch, p->translation, &names, .context = NULL};
        hp_sketch_frame(&sketch, start->function, states.items[i]->value.structure, NULL);
        const char *heap = hp_finish_sketch(&sketch, p->arena);
        bool fresh = strstr(heap, "\"targets\"") != NULL;
        for (unsigned k = first; k < notes->count; k++)
            fresh &= strcmp(notes->items[k].heap, heap) != 0;
        if (fresh)
            HP_PUSH(p->arena, *notes,
                    (hp_note){hp_place_of_instruction(p->arena, start),
                              states.count == 1
                                  ? "the heap at the head of this loop"
                                  : hp_format(p->arena, "one of %u heaps at the head of this loop",
                                              states.count),
                              heap});
    }
}

hp_notes *hp_draw_loops(hp_arena *arena, const hp_translation *translation,
                        const hp_fixpoint *fixpoint, hp_functions reached) {
    painter p = {arena, hp_arena_new(), translation, fixpoint};
    hp_notes *loops = HP_NEW_ARRAY(arena, hp_notes, reached.count);
    for (unsigned f = 0; f < reached.count; f++) {
        const hp_function *function = reached.items[f];
        for (unsigned k = 0; function->written && k < function->code.count; k++)
            if (function->code.items[k]->opcode == HP_IR_LOOP_START)
                draw_loop(&p, function->code.items[k], &loops[f]);
    }
    hp_arena_delete(p.scratch);
    return loops;
}
