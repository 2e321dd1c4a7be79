#include "frontend/entry/entry.h"

#include "frontend/entry/script.h"
#include "frontend/lower/types.h"

static bool starts_as_written(const hp_global *global, hp_entry_kind kind) {
    return global->defined && (kind != HP_ANY_CALLER || global->constant);
}

static void make_global(hp_script *start, const hp_global *global, hp_entry_kind kind) {
    hp_number size = global->size < 0 ? hp_any(HP_INT64) : hp_exact(HP_INT64, global->size);
    hp_type type = hp_type_of(global->cursor);
    bool is_number = type.kind == HP_INTEGER_TYPE && type.size == global->size;
    hp_append(start,
              (hp_instruction){
                  .opcode = HP_IR_ALLOCATE,
                  .cursor = global->cursor,
                  .target = hp_address_of_global(global),
                  .a = hp_number_value(size),
                  .to_pointer = type.kind == HP_POINTER_TYPE && type.size == global->size,
                  .type = is_number ? type.number : (hp_number_type){0},
                  .storage = HP_STATIC,
                  .contents = starts_as_written(global, kind) ? HP_ZERO_BYTES : HP_GIVEN_BYTES});
}

/* Only a whole program has the budget to get through a vast function. */
static const hp_footprint *footprint_for(const hp_entry *entry, const hp_function *function) {
    return entry->kind == HP_PROGRAM_START
               ? hp_footprint_of(entry->survey, function)
               : hp_near_footprint(entry->survey, function, entry->function);
}

static void make_globals(hp_script *start, const hp_entry *entry) {
    hp_arena *arena = start->module->arena;
    bool *made = HP_NEW_ARRAY(arena, bool, start->module->globals.count);
    HP_VECTOR(const hp_function *) users = {0};
    HP_PUSH(arena, users, entry->function);
    for (unsigned f = 0; f < users.count; f++) {
        const hp_footprint *all = footprint_for(entry, users.items[f]);
        for (unsigned i = 0; i < all->globals.count; i++) {
            const hp_global *global = all->globals.items[i];
            if (made[global->index])
                continue;
            made[global->index] = true;
            make_global(start, global, entry->kind);
            if (global->initializer && starts_as_written(global, entry->kind))
                HP_PUSH(arena, users, global->initializer);
        }
    }
    for (unsigned f = 1; f < users.count; f++)
        hp_append_call(start, users.items[f], NULL, (hp_value){0});
}

static void wipe_globals(hp_script *start, const hp_entry *entry) {
    const hp_footprint *all = hp_footprint_of(entry->survey, entry->function);
    for (unsigned i = 0; i < all->globals.count; i++) {
        const hp_global *global = all->globals.items[i];
        if (global->defined && !global->constant && global->size > 0)
            hp_append(start, (hp_instruction){.opcode = HP_IR_FILL,
                                              .cursor = global->cursor,
                                              .a = hp_address_of_global(global),
                                              .size = global->size,
                                              .member = start->module->members.items[0],
                                              .contents = HP_ZERO_BYTES});
    }
}

hp_entry hp_entry_of(hp_module *module, hp_survey *survey, const hp_function *function,
                     hp_entry_kind kind) {
    hp_entry entry = {.module = module, .survey = survey, .function = function, .kind = kind};
    hp_script start = hp_begin_script(module, "<start>", function->cursor);
    make_globals(&start, &entry);
    hp_append_call(&start, function, NULL, (hp_value){0});
    if (module->rules.cleanup)
        wipe_globals(&start, &entry);
    hp_append(&start, (hp_instruction){.opcode = HP_IR_EXIT});
    entry.start = start.function;
    entry.footprint = *footprint_for(&entry, start.function);
    entry.has_givens = kind != HP_PROGRAM_START || entry.footprint.meets_outside;
    return entry;
}
