#include "frontend/lower/external.h"

#include <string.h>

#include "frontend/lower/unknown.h"
#include "frontend/models/library.h"
#include "frontend/models/model_handles.h"

bool hp_is_external(hp_symbols *symbols, CXCursor declaration) {
    hp_arena *arena = symbols->module->arena;
    if (hp_is_reserved(&symbols->module->rules, hp_spelling(arena, declaration)))
        return true;
    if (!hp_defines_function(symbols, declaration) && hp_find_model(arena, declaration))
        return true;
    return !hp_function_for(symbols, declaration);
}

static hp_value refuse(hp_use *u, const char *what) {
    hp_unsupported(u->b, u->call.cursor, what);
    return hp_unknown_result(u);
}

/* glibc takes the address of a socket as a transparent union of pointers. */
static void open_unions(hp_use *u) {
    hp_arguments opened = {0};
    for (unsigned n = 0; n < u->call.arguments.count; n++) {
        hp_argument argument = u->call.arguments.items[n];
        hp_cursors fields = {0};
        if (argument.type.kind == HP_RECORD_TYPE && hp_is_union(argument.type))
            fields = hp_fields(u->b->arena, argument.type);
        if (fields.count && hp_type_of(fields.items[0]).kind == HP_POINTER_TYPE) {
            argument.type = hp_type_of(fields.items[0]);
            argument.value = hp_emit_load(u->b, hp_argument_target(u, n, argument.type));
        }
        HP_PUSH(u->b->arena, opened, argument);
    }
    u->call.arguments = opened;
}

const char *hp_declaration_problem(hp_arena *arena, const hp_declared_function *function) {
    if (function->role != HP_LIKE_MODEL)
        return function->positions.count || function->unowned ||
                       (function->never_fails && function->role != HP_OPENS)
                   ? "'arguments' and 'owned' go with 'like', and 'fails' with that or 'opens'"
                   : NULL;
    const hp_model *model = hp_model_named(function->like);
    if (!model)
        return hp_format(arena, "there is no model of '%s'", function->like);
    bool more = false;
    unsigned arity = hp_model_arity(model, &more);
    if (function->positions.count && function->positions.count != arity)
        return hp_format(arena, "'%s' takes %u argument%s, so 'arguments' must list as many",
                         function->like, arity, arity == 1 ? "" : "s");
    if (function->unowned && strcmp(model->result, "block") != 0)
        return hp_format(arena, "'owned' is only for functions that just allocate, unlike '%s'",
                         function->like);
    if (function->never_fails && !hp_model_gives_pointer(model))
        return hp_format(arena, "'fails' is only for functions that return a pointer, unlike '%s'",
                         function->like);
    return NULL;
}

static const hp_declared_function *declaration_of(const hp_symbols *symbols, const char *name) {
    for (unsigned k = 0; k < symbols->module->declared.count; k++)
        if (strcmp(symbols->module->declared.items[k].name, name) == 0)
            return &symbols->module->declared.items[k];
    return NULL;
}

/* The values of a format follow it. Returns false if the call has too few arguments. */
static bool rearrange(hp_use *u, const hp_declared_function *function, const hp_model *model) {
    hp_arguments given = u->call.arguments;
    hp_arguments taken = {0};
    bool more = false;
    unsigned arity = hp_model_arity(model, &more);
    unsigned next = 0;
    for (unsigned n = 0; n < arity || (more && next < given.count); n++) {
        next = n < function->positions.count ? function->positions.items[n] : next;
        if (next >= given.count)
            return false;
        HP_PUSH(u->b->arena, taken, given.items[next++]);
    }
    u->call.arguments = taken;
    u->lengths = HP_NEW_ARRAY(u->b->arena, hp_value, taken.count);
    return true;
}

static bool can_be_handle(hp_type type) {
    return type.kind == HP_POINTER_TYPE || (type.kind == HP_INTEGER_TYPE && type.number.bits >= 32);
}

static hp_value open_declared(hp_use *u, const hp_declared_function *function) {
    if (u->call.result.kind == HP_POINTER_TYPE) {
        hp_value stream = hp_open_stream(u);
        if (function->never_fails)
            hp_split_null(u, u->call.arguments.count, stream);
        return stream;
    }
    unsigned failed = function->never_fails ? hp_new_location(u->b) : hp_split_freely(u);
    return hp_rejoin_with(u, hp_open_descriptor(u, u->call.result.number), failed,
                          hp_result_number(u, -1));
}

/* The other arguments go as to an unknown function. */
static hp_value lower_handle_call(hp_use *u, const hp_declared_function *function) {
    hp_arguments all = u->call.arguments;
    bool opens = function->role == HP_OPENS;
    if (opens ? !can_be_handle(u->call.result)
              : function->handle >= all.count || !can_be_handle(all.items[function->handle].type))
        return refuse(u, hp_format(u->b->arena,
                                   "a call to '%s' that has no handle where one is declared",
                                   function->name));
    bool lent = false;
    for (unsigned n = 0; n < all.count; n++)
        lent |= (opens || n != function->handle) && hp_lend_argument(u, n, true);
    if (lent)
        hp_emit_unseen(u, hp_format(u->b->arena, "'%s' %s", u->call.name, HP_WRITES_ARGUMENTS));
    if (opens)
        return open_declared(u, function);
    if (function->role == HP_CLOSES)
        hp_close_argument(u, function->handle);
    else if (all.items[function->handle].type.kind == HP_POINTER_TYPE)
        hp_require_object(u, function->handle);
    else
        hp_use_descriptor_argument(u, function->handle);
    if (u->call.result.kind == HP_INTEGER_TYPE || u->call.result.kind == HP_VOID_TYPE)
        return hp_unknown_result(u);
    u->call.arguments.count = 0;
    return hp_lower_unknown(u);
}

static hp_value lower_declared(hp_use *u, const hp_declared_function *function) {
    if (function->role != HP_LIKE_MODEL)
        return lower_handle_call(u, function);
    const hp_model *model = hp_model_named(function->like);
    if (u->call.result.kind == HP_VOID_TYPE && !hp_model_gives_pointer(model))
        u->call.result = (hp_type){.kind = HP_INTEGER_TYPE, .size = 8, .number = HP_INT64};
    if (!rearrange(u, function, model) || !hp_model_fits(model, &u->call))
        return refuse(u, hp_format(u->b->arena,
                                   "a call to '%s' that does not fit '%s', which it is declared to "
                                   "be like,",
                                   function->name, function->like));
    u->storage = function->unowned ? HP_STATIC : HP_ON_HEAP;
    hp_value result = hp_apply_model(u, model);
    if (function->never_fails)
        hp_split_null(u, u->call.arguments.count, result);
    return result;
}

hp_value hp_lower_external(hp_builder *b, const hp_call *call) {
    hp_use u = hp_use_of(b, call);
    if (!call->name)
        return hp_lower_unknown(&u);
    const hp_model *model = hp_find_model(b->arena, call->declaration);
    bool reserved = hp_is_reserved(&b->symbols->module->rules, call->name);
    if (model && !reserved) {
        hp_unfortify(b->arena, &u.call);
        open_unions(&u);
        if (hp_model_fits(model, &u.call))
            return hp_apply_model(&u, model);
        u.call = *call;
    } else if (reserved || hp_is_unevaluated(call->name)) {
        return refuse(&u, hp_format(b->arena, "a call to '%s' through a pointer", call->name));
    }
    const hp_declared_function *function = declaration_of(b->symbols, call->name);
    if (function)
        return lower_declared(&u, function);
    /* A program may have a function of its own with a name from a header that it does not use. */
    if (model && hp_is_from_system(call->declaration))
        return refuse(&u, hp_format(b->arena, "a call to '%s' with these types", call->name));
    return hp_lower_unknown(&u);
}
