#include "frontend/entry/exports.h"

#include <string.h>

#include "frontend/entry/initialiser.h"
#include "frontend/lower/types.h"

typedef struct {
    hp_arena *arena;
    const hp_module *module;
    hp_survey *survey;
    HP_VECTOR(hp_handle_type *) structs; /* all that some function takes or returns */
    HP_VECTOR(hp_operation) candidates;
    hp_exports found;
} reader;

static bool is_in_system_header(CXCursor cursor) {
    return clang_Location_isInSystemHeader(clang_getCursorLocation(cursor));
}

static hp_handle_type *struct_for(reader *r, hp_type pointer) {
    if (pointer.kind != HP_POINTER_TYPE || hp_pointee(pointer).kind != HP_RECORD_TYPE)
        return NULL;
    CXCursor declaration = clang_getTypeDeclaration(hp_pointee(pointer).clang);
    if (is_in_system_header(declaration))
        return NULL;
    const char *name = hp_take_string(r->arena, clang_getCursorUSR(declaration));
    for (unsigned i = 0; i < r->structs.count; i++)
        if (strcmp(r->structs.items[i]->name, name) == 0)
            return r->structs.items[i];
    hp_handle_type type = {name, r->structs.count, false};
    HP_PUSH(r->arena, r->structs, hp_copy(r->arena, &type, sizeof type));
    return r->structs.items[type.index];
}

static hp_operation candidate_for(reader *r, const hp_function *function) {
    hp_operation o = {
        .function = function,
        .parameters = HP_NEW_ARRAY(r->arena, const hp_handle_type *, function->parameters.count),
        .result = struct_for(r, hp_type_from(clang_getCursorResultType(function->cursor))),
        .internal = !function->exported || function->hidden_call ||
                    clang_getCursorVisibility(function->cursor) == CXVisibility_Hidden};
    for (int i = 0; i < clang_Cursor_getNumArguments(function->cursor); i++)
        o.parameters[i] = struct_for(r, hp_type_of(clang_Cursor_getArgument(function->cursor, i)));
    return o;
}

unsigned hp_count_handles(const hp_operation *operation, const hp_handle_type *type) {
    unsigned count = 0;
    for (unsigned i = 0; i < operation->function->parameters.count; i++)
        count += operation->parameters[i] && (!type || operation->parameters[i] == type);
    return count;
}

/* A function that takes a struct and returns one may only be walking it. */
static void find_returned(reader *r) {
    for (unsigned i = 0; i < r->candidates.count; i++) {
        const hp_operation *o = &r->candidates.items[i];
        if (o->result && !hp_count_handles(o, o->result))
            r->structs.items[o->result->index]->returned = true;
    }
}

static void find_initialised(hp_operation *o) {
    if (o->result && o->result->returned)
        return;
    for (unsigned i = 0; i < o->function->parameters.count && !o->initialises; i++) {
        o->initialises = o->parameters[i] && hp_initialises(o->function, (int)i);
        o->initialised = o->initialises ? o->parameters[i] : NULL;
    }
    o->initialises = o->initialises || hp_initialises(o->function, HP_GLOBALS);
}

/* Whether `function` can come to a global that changes, if need be through constant ones. */
static bool find_state(reader *r, const hp_function *function, bool *seen) {
    const hp_footprint *all = hp_footprint_of(r->survey, function);
    bool uses = false;
    for (unsigned i = 0; i < all->globals.count; i++) {
        const hp_global *global = all->globals.items[i];
        bool changes = !global->constant && !is_in_system_header(global->cursor);
        uses |= changes || (global->initializer &&
                            hp_footprint_of(r->survey, global->initializer)->globals.count > 1);
        if (seen[global->index])
            continue;
        seen[global->index] = true;
        if (changes)
            HP_PUSH(r->arena, r->found.state, global);
        r->found.open |= changes && (global->exported || !global->defined || global->size < 0);
        if (global->initializer)
            find_state(r, global->initializer, seen);
    }
    return uses;
}

static void mark_called_across_files(reader *r) {
    bool *called = HP_NEW_ARRAY(r->arena, bool, r->module->functions.count);
    for (unsigned f = 0; f < r->module->functions.count; f++) {
        const hp_function *caller = r->module->functions.items[f];
        for (unsigned k = 0; caller->written && k < caller->code.count; k++) {
            const hp_function *callee = caller->code.items[k]->callee;
            if (callee && clang_Cursor_getTranslationUnit(callee->cursor) !=
                              clang_Cursor_getTranslationUnit(caller->cursor))
                called[callee->index] = true;
        }
    }
    /* A constructor is for anyone. */
    for (unsigned i = 0; i < r->candidates.count; i++) {
        hp_operation *o = &r->candidates.items[i];
        o->internal |= called[o->function->index] && (hp_count_handles(o, NULL) || !o->result);
    }
}

static void keep_operations(reader *r, const bool *is_handle) {
    bool *seen = HP_NEW_ARRAY(r->arena, bool, r->module->globals.count);
    for (unsigned i = 0; i < r->candidates.count; i++) {
        hp_operation o = r->candidates.items[i];
        for (unsigned k = 0; k < o.function->parameters.count; k++)
            if (o.parameters[k] && !is_handle[o.parameters[k]->index])
                o.parameters[k] = NULL;
        o.result = o.result && o.result->returned ? o.result : NULL;
        o.uses_state = find_state(r, o.function, seen);
        r->found.has_initialiser |= o.initialises;
        if (o.uses_state || o.result || hp_count_handles(&o, NULL))
            HP_PUSH(r->arena, r->found.operations, o);
    }
}

hp_exports hp_exports_of(const hp_module *module, hp_survey *survey, hp_functions callable) {
    reader r = {.arena = module->arena, .module = module, .survey = survey};
    for (unsigned i = 0; i < callable.count; i++) {
        hp_operation candidate = candidate_for(&r, callable.items[i]);
        HP_PUSH(r.arena, r.candidates, candidate);
    }
    find_returned(&r);
    mark_called_across_files(&r);
    bool *is_handle = HP_NEW_ARRAY(r.arena, bool, r.structs.count);
    for (unsigned i = 0; i < r.candidates.count; i++) {
        find_initialised(&r.candidates.items[i]);
        if (r.candidates.items[i].initialised)
            is_handle[r.candidates.items[i].initialised->index] = true;
    }
    for (unsigned i = 0; i < r.structs.count; i++)
        is_handle[i] |= r.structs.items[i]->returned;
    keep_operations(&r, is_handle);
    for (unsigned i = 0; i < r.structs.count; i++) {
        r.structs.items[i]->index = r.found.types.count;
        if (is_handle[i])
            HP_PUSH(r.arena, r.found.types, r.structs.items[i]);
    }
    return r.found;
}
