#include "frontend/entry/client.h"

#include "frontend/entry/script.h"

enum { MOST_HANDLES = 2 }; /* of one type */

typedef struct {
    hp_value fresh; /* the result of the last call */
    hp_value kept[MOST_HANDLES];
    unsigned count;
} holdings;

typedef struct {
    hp_script script;
    hp_arena *arena;
    hp_survey *survey;
    const hp_exports *exports;
    holdings *types;
    hp_values all; /* the fresh ones first */
    hp_value other_result;
    unsigned choose, settle;
    bool calls;
} writer;

/* Moves on to where the answer is `holds`, and returns where it is not. */
static unsigned test(writer *w, hp_opcode question, hp_value handle, bool holds) {
    hp_instruction i = {.opcode = question, .a = handle, .holds = !holds};
    for (unsigned k = 0; question != HP_IR_IS_LIVE && k < w->all.count; k++)
        if (w->all.items[k].slot != handle.slot)
            HP_PUSH(w->arena, i.values, w->all.items[k]);
    unsigned before = w->script.here;
    unsigned otherwise = hp_append(&w->script, i)->to;
    w->script.here = before;
    i.holds = holds;
    hp_append(&w->script, i);
    return otherwise;
}

static void require_live(writer *w, hp_value handle, bool holds) {
    hp_append(&w->script, (hp_instruction){.opcode = HP_IR_IS_LIVE, .a = handle, .holds = holds});
}

static void clear(writer *w, hp_value handle) {
    hp_instruction end = {.opcode = HP_IR_END_SCOPE};
    HP_PUSH(w->arena, end.values, handle);
    hp_append(&w->script, end);
}

static void let_go(writer *w, hp_value handle) {
    unsigned gone = test(w, HP_IR_IS_LIVE, handle, true);
    hp_append(&w->script, (hp_instruction){.opcode = HP_IR_DISOWN, .a = handle});
    hp_jump(&w->script, gone);
    clear(w, handle);
}

static void let_go_if(writer *w, hp_opcode question, hp_value handle, bool holds) {
    unsigned after = test(w, question, handle, holds);
    let_go(w, handle);
    hp_jump(&w->script, after);
}

static void keep_fresh(writer *w, const holdings *h) {
    unsigned done = test(w, HP_IR_IS_LIVE, h->fresh, true);
    for (unsigned k = 0; k < h->count; k++) {
        unsigned taken = test(w, HP_IR_IS_LIVE, h->kept[k], false);
        hp_append(&w->script,
                  (hp_instruction){.opcode = HP_IR_COPY, .target = h->kept[k], .a = h->fresh});
        hp_jump(&w->script, done);
        w->script.here = taken;
    }
    hp_jump(&w->script, done);
    clear(w, h->fresh);
}

static void write_settling(writer *w) {
    w->script.here = w->settle;
    let_go(w, w->other_result);
    for (unsigned k = 0; k < w->all.count; k++) {
        let_go_if(w, HP_IR_IS_LIVE, w->all.items[k], false);
        let_go_if(w, HP_IR_IS_REACHED, w->all.items[k], true);
    }
    for (unsigned k = 0; k < w->all.count; k++)
        let_go_if(w, HP_IR_IS_SHARED, w->all.items[k], true);
    for (unsigned i = 0; i < w->exports->types.count; i++)
        keep_fresh(w, &w->types[i]);
    hp_jump(&w->script, w->choose);
}

static void call(writer *w, const hp_operation *o, const hp_value *arguments) {
    hp_value result = o->result ? w->all.items[o->result->index] : w->other_result;
    hp_append_call(&w->script, o->function, arguments, result)->text =
        hp_format(w->arena, "a client calls '%s'", o->function->name);
    hp_append(&w->script, (hp_instruction){.opcode = HP_IR_TAKE_STOCK});
    w->calls = true;
}

static bool includes(writer *w, const hp_function *caller, const hp_function *callee) {
    hp_functions all = hp_footprint_of(w->survey, caller)->functions;
    for (unsigned i = 0; i < all.count; i++)
        if (all.items[i] == callee)
            return true;
    return false;
}

/* Calls any one initialiser of `type`, or of the state, and goes on at `to`. It leaves out those
 * that `maker` calls itself. Returns whether there is any. */
static bool initialise(writer *w, const hp_handle_type *type, const hp_function *maker,
                       unsigned to) {
    unsigned from = w->script.here;
    bool any = false;
    for (unsigned i = 0; i < w->exports->operations.count; i++) {
        const hp_operation *o = &w->exports->operations.items[i];
        if (!o->initialises || o->initialised != type || o->internal ||
            hp_count_handles(o, NULL) != (type != NULL) ||
            (maker && includes(w, maker, o->function)))
            continue;
        hp_value *arguments = HP_NEW_ARRAY(w->arena, hp_value, o->function->parameters.count);
        for (unsigned k = 0; type && k < o->function->parameters.count; k++)
            if (o->parameters[k])
                arguments[k] = w->types[type->index].fresh;
        call(w, o, arguments);
        hp_jump(&w->script, to);
        w->script.here = from;
        any = true;
    }
    return any;
}

/* With `swapped`, the first handle of each type that it takes is the client's second. */
static void write_operation(writer *w, const hp_operation *o, bool swapped) {
    unsigned count = o->function->parameters.count;
    hp_value *arguments = HP_NEW_ARRAY(w->arena, hp_value, count);
    unsigned *used = HP_NEW_ARRAY(w->arena, unsigned, w->exports->types.count);
    bool differs = !swapped;
    for (unsigned k = 0; k < count; k++) {
        const holdings *h = o->parameters[k] ? &w->types[o->parameters[k]->index] : NULL;
        if (h && used[o->parameters[k]->index] == h->count)
            return;
        if (h)
            arguments[k] = h->kept[(used[o->parameters[k]->index]++ + swapped) % h->count];
        differs |= h && h->count > 1;
    }
    if (!differs)
        return;
    w->script.here = w->choose;
    for (unsigned k = 0; k < count; k++)
        if (o->parameters[k])
            require_live(w, arguments[k], true);
    const holdings *made =
        o->result && !hp_count_handles(o, NULL) ? &w->types[o->result->index] : NULL;
    if (made && !o->uses_state)
        require_live(w, made->kept[made->count - 1], false);
    call(w, o, arguments);
    if (made) {
        unsigned failed = test(w, HP_IR_IS_LIVE, made->fresh, true);
        initialise(w, o->result, o->function, failed);
        hp_jump(&w->script, failed);
    }
    hp_jump(&w->script, w->settle);
}

static void write_own_storage(writer *w, const hp_handle_type *type) {
    const holdings *h = &w->types[type->index];
    w->script.here = w->choose;
    require_live(w, h->kept[h->count - 1], false);
    hp_append(&w->script, (hp_instruction){.opcode = HP_IR_OUTSIDE, .target = h->fresh});
    initialise(w, type, NULL, w->settle);
}

static hp_value add_handle(writer *w) {
    hp_value handle = hp_add_slot(w->script.module, w->script.function, "a handle", true);
    HP_PUSH(w->arena, w->all, handle);
    return handle;
}

static void add_holdings(writer *w) {
    const hp_exports *exports = w->exports;
    w->types = HP_NEW_ARRAY(w->arena, holdings, exports->types.count);
    for (unsigned i = 0; i < exports->types.count; i++)
        w->types[i].fresh = add_handle(w);
    for (unsigned i = 0; i < exports->types.count; i++) {
        holdings *h = &w->types[i];
        for (unsigned k = 0; k < exports->operations.count; k++) {
            const hp_operation *o = &exports->operations.items[k];
            unsigned needed = hp_count_handles(o, exports->types.items[i]) +
                              (o->result == exports->types.items[i]);
            while (h->count < needed && h->count < MOST_HANDLES)
                h->kept[h->count++] = add_handle(w);
        }
    }
    w->other_result = hp_add_slot(w->script.module, w->script.function, "a result", true);
}

const hp_function *hp_write_client(hp_module *module, hp_survey *survey,
                                   const hp_exports *exports) {
    if (!exports->operations.count)
        return NULL;
    writer w = {hp_begin_script(module, "<client>", exports->operations.items[0].function->cursor),
                .arena = module->arena, .survey = survey, .exports = exports};
    w.script.function->is_client = true;
    w.choose = hp_new_place(&w.script);
    w.settle = hp_new_place(&w.script);
    add_holdings(&w);
    if (!initialise(&w, NULL, NULL, w.settle))
        hp_jump(&w.script, w.settle);
    for (unsigned i = 0; i < exports->types.count; i++)
        if (!exports->types.items[i]->returned)
            write_own_storage(&w, exports->types.items[i]);
    for (unsigned i = 0; i < 2 * exports->operations.count; i++) {
        const hp_operation *o = &exports->operations.items[i / 2];
        if (!o->initialises && !o->internal && !(o->uses_state && exports->open))
            write_operation(&w, o, i % 2);
    }
    write_settling(&w);
    return w.calls ? w.script.function : NULL;
}
