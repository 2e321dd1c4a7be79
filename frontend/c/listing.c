#include "frontend/c/listing.h"

#include "core/print.h"
#include "frontend/shape/regions.h"
#include "frontend/trace/describe.h"
#include "frontend/trace/message.h"

static void print_edge(FILE *out, const hp_edge *edge) {
    static const char *const names[] = {[HP_IR_SKIP] = "skip",
                                        [HP_IR_CASE] = "case",
                                        [HP_IR_LOOP_START] = "loop",
                                        [HP_IR_LOOP_PASS] = "loop body",
                                        [HP_IR_LOOP_END] = "loop end",
                                        [HP_IR_COPY] = "copy",
                                        [HP_IR_COMPUTE] = "compute",
                                        [HP_IR_OFFSET] = "offset",
                                        [HP_IR_DISTANCE] = "distance",
                                        [HP_IR_TAG] = "tag",
                                        [HP_IR_EXPOSE] = "address",
                                        [HP_IR_INPUT] = "input",
                                        [HP_IR_ASSUME] = "assume",
                                        [HP_IR_LOAD] = "load",
                                        [HP_IR_STORE] = "store",
                                        [HP_IR_FILL] = "fill",
                                        [HP_IR_READ] = "read",
                                        [HP_IR_MOVE] = "move",
                                        [HP_IR_STRING] = "string",
                                        [HP_IR_TERMINATE] = "end of string",
                                        [HP_IR_ALLOCATE] = "allocate",
                                        [HP_IR_FREE] = "free",
                                        [HP_IR_END_SCOPE] = "end of scope",
                                        [HP_IR_CALL] = "call",
                                        [HP_IR_PARAMETERS] = "parameters",
                                        [HP_IR_RETURN] = "return",
                                        [HP_IR_RESULT] = "result",
                                        [HP_IR_OUTSIDE] = "given",
                                        [HP_IR_PAIR] = "pair",
                                        [HP_IR_LEND] = "lend",
                                        [HP_IR_UNSEEN] = "unseen code",
                                        [HP_IR_CALLABLE] = "callable",
                                        [HP_IR_SUPPOSE] = "suppose",
                                        [HP_IR_IN_PROOF] = "by mode",
                                        [HP_IR_DISOWN] = "disown",
                                        [HP_IR_KEEP] = "keep",
                                        [HP_IR_IS_LIVE] = "is live",
                                        [HP_IR_IS_REACHED] = "is reached",
                                        [HP_IR_IS_SHARED] = "is shared",
                                        [HP_IR_TAKE_STOCK] = "take stock",
                                        [HP_IR_USE_DESCRIPTOR] = "use descriptor",
                                        [HP_IR_SHARE_HANDLE] = "share handle",
                                        [HP_IR_CHOOSE] = "choose",
                                        [HP_IR_IS_UNTOUCHED] = "is untouched",
                                        [HP_IR_ASSUMED_CELL] = "assumed cell",
                                        [HP_IR_NOTE] = "note",
                                        [HP_IR_IS_NOTED] = "is noted",
                                        [HP_IR_ALL_STRUCK] = "all struck",
                                        [HP_IR_EXIT] = "exit",
                                        [HP_IR_FAIL] = "fail",
                                        [HP_IR_UNSUPPORTED] = "unsupported"};
    const hp_instruction *i = edge->source;
    hp_arena *arena = hp_arena_new();
    const char *text = hp_describe(arena, i->cursor, "");
    (void)fprintf(out, "line %u: %s%s%s%s", hp_place_of_instruction(arena, i).line,
                  names[i->opcode], i->opcode == HP_IR_ASSUME && !i->holds ? " not" : "",
                  *text ? " " : "", text);
    hp_arena_delete(arena);
}

static void print_variables(FILE *out, const hp_function *function) {
    for (unsigned k = 0; k < function->slots.count; k++) {
        const hp_slot *slot = &function->slots.items[k];
        if (!slot->name)
            continue;
        (void)fprintf(out, "  %s%s in %s: ", slot->object_size >= 0 ? "&" : "", slot->name,
                      function->name);
        if (slot->pointer)
            (void)fprintf(out, "p%u, ", slot->pointer_index);
        (void)fprintf(out, "#s%u\n", k);
    }
}

static void print_members(FILE *out, const hp_task *task, const hp_shapes *shapes) {
    HP_EACH_LINK(link, shapes) {
        const hp_cell_use *use = &task->layout.items[link->cell - shapes->size.cells];
        for (unsigned k = 0; k < use->members.count; k++) {
            const hp_member *member = use->members.items[k];
            if (member->name && (task->roles[member->index] == HP_OWNING) == link->owning)
                (void)fprintf(out, "  .%s: %s\n", member->name, link->name);
        }
    }
}

void hp_print_listing(FILE *out, const hp_task *task) {
    const hp_footprint *all = &task->entry.footprint;
    hp_arena *arena = hp_arena_new();
    hp_translation_options options = hp_options_for(task, HP_COARSE);
    options.listed = true;
    hp_translation *t = hp_translate(arena, &task->entry, task->layout, options);
    (void)fprintf(out, "entry %s\n\nnames\n", task->entry.function->name);
    print_members(out, task, t->shapes);
    for (unsigned i = 0; i < all->globals.count; i++)
        (void)fprintf(out, "  &%s: %s\n", all->globals.items[i]->name, t->shapes->globals[i]->name);
    for (unsigned i = 0; i < all->functions.count; i++)
        print_variables(out, all->functions.items[i]);
    (void)fputc('\n', out);
    hp_print_program(out, &t->shapes->program, hp_fold(t->shapes),
                     &(hp_legend){hp_alarm_name, print_edge});
    hp_arena_delete(arena);
}
