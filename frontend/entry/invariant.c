#include "frontend/entry/invariant.h"

#include "frontend/entry/script.h"

typedef struct {
    hp_script script;
    hp_values handles; /* the result, and then one for each parameter */
} maker;

typedef struct {
    hp_module *module;
    const hp_exports *exports;
    maker *types, state;
} writer;

static hp_script begin(const writer *w, const char *name) {
    hp_script script =
        hp_begin_script(w->module, name, w->exports->operations.items[0].function->cursor);
    script.function->is_client = true;
    return script;
}

static hp_value null_pointer(void) {
    return hp_pointer_value(hp_exact(HP_INT64, 0));
}

static hp_value handle_at(maker *m, unsigned index) {
    while (m->handles.count <= index)
        HP_PUSH(m->script.module->arena, m->handles,
                hp_add_slot(m->script.module, m->script.function, "a handle", true));
    return m->handles.items[index];
}

static const hp_handle_type *type_at(const hp_operation *o, unsigned index) {
    const hp_handle_type *type = index ? o->parameters[index - 1] : o->result;
    return type && type->returned ? type : NULL;
}

static void call_operation(writer *w, maker *m, const hp_operation *o) {
    unsigned count = o->function->parameters.count;
    hp_value *arguments = HP_NEW_ARRAY(w->module->arena, hp_value, count);
    m->script.here = HP_ENTRY_LOCATION;
    for (unsigned k = 0; k < count; k++) {
        if (!type_at(o, k + 1))
            continue;
        arguments[k] = handle_at(m, k + 1);
        hp_append_call(&m->script, w->types[o->parameters[k]->index].script.function, NULL,
                       arguments[k]);
    }
    if (o->uses_state)
        hp_append_call(&m->script, w->state.script.function, NULL, (hp_value){0});
    hp_append_call(&m->script, o->function, arguments, handle_at(m, 0));
}

/* A result that is one of the arguments is no further handle. */
static void drop_repeated_result(maker *m, const hp_operation *o) {
    hp_script *s = &m->script;
    for (unsigned k = 1; o->result && k <= o->function->parameters.count; k++) {
        if (type_at(o, k) != o->result)
            continue;
        unsigned before = s->here;
        hp_instruction test = {
            .opcode = HP_IR_ASSUME, .a = handle_at(m, 0), .relation = HP_NE, .b = handle_at(m, k)};
        unsigned after = hp_append(s, test)->to;
        s->here = before;
        test.relation = HP_EQ;
        hp_append(s, test);
        hp_append(s, (hp_instruction){.opcode = HP_IR_COPY, .target = test.a, .a = null_pointer()});
        hp_jump(s, after);
    }
}

static void restart_state(writer *w, hp_script *s) {
    for (unsigned i = 0; i < w->exports->state.count; i++) {
        const hp_global *global = w->exports->state.items[i];
        hp_append(s, (hp_instruction){.opcode = HP_IR_FILL,
                                      .a = hp_address_of_global(global),
                                      .size = global->size,
                                      .contents = HP_ZERO_BYTES});
        if (global->initializer)
            hp_append_call(s, global->initializer, NULL, (hp_value){0});
    }
}

static void leave(maker *m) {
    hp_instruction end = {.opcode = HP_IR_END_SCOPE, .values = m->handles};
    hp_append(&m->script, end)->to = HP_EXIT_LOCATION;
}

static void keep_handle(writer *w, maker *m, const hp_operation *o, unsigned index) {
    hp_script *s = &m->script;
    hp_instruction shared = {.opcode = HP_IR_IS_SHARED, .a = handle_at(m, index), .holds = true};
    for (unsigned k = 0; k <= o->function->parameters.count; k++)
        if (k != index && type_at(o, k))
            HP_PUSH(w->module->arena, shared.values, handle_at(m, k));
    hp_instruction refuse = {.opcode = HP_IR_UNSUPPORTED, .text = "such a handle"};
    unsigned called = s->here;
    if (!index) { /* an unknown pointer may be a handle too */
        hp_append(s, (hp_instruction){.opcode = HP_IR_IS_LIVE, .a = shared.a});
        hp_append(
            s, (hp_instruction){
                   .opcode = HP_IR_ASSUME, .a = shared.a, .relation = HP_NE, .b = null_pointer()});
        hp_append(s, refuse);
        s->here = called;
    }
    unsigned live =
        hp_append(s, (hp_instruction){.opcode = HP_IR_IS_LIVE, .a = shared.a, .holds = true})->to;
    hp_append(s, shared);
    hp_append(s, refuse);
    s->here = live;
    shared.holds = false;
    hp_append(s, shared);
    if (o->uses_state)
        restart_state(w, s);
    hp_append(s, (hp_instruction){.opcode = HP_IR_RETURN, .a = shared.a});
    leave(m);
}

static void write_type(writer *w, const hp_handle_type *type) {
    maker *m = &w->types[type->index];
    for (unsigned i = 0; i < w->exports->operations.count; i++) {
        const hp_operation *o = &w->exports->operations.items[i];
        if (o->result != type && !hp_count_handles(o, type))
            continue;
        call_operation(w, m, o);
        drop_repeated_result(m, o);
        unsigned called = m->script.here;
        for (unsigned k = 0; k <= o->function->parameters.count; k++) {
            m->script.here = called;
            if (type_at(o, k) == type)
                keep_handle(w, m, o, k);
        }
    }
}

static void write_state(writer *w) {
    maker *m = &w->state;
    hp_jump(&m->script, HP_EXIT_LOCATION);
    for (unsigned i = 0; i < w->exports->operations.count; i++) {
        if (!w->exports->operations.items[i].uses_state)
            continue;
        call_operation(w, m, &w->exports->operations.items[i]);
        leave(m);
    }
}

const hp_function *hp_write_invariant(hp_module *module, const hp_exports *exports) {
    if (exports->open || !exports->operations.count)
        return NULL;
    writer w = {
        module, exports, HP_NEW_ARRAY(module->arena, maker, exports->types.count), {{0}, {0}}};
    w.state.script = begin(&w, "<state>");
    for (unsigned i = 0; i < exports->types.count; i++)
        w.types[i].script = begin(&w, hp_format(module->arena, "<handle %u>", i));
    maker client = {.script = begin(&w, "<client>")};
    write_state(&w);
    hp_append_call(&client.script, w.state.script.function, NULL, (hp_value){0});
    bool any = exports->state.count;
    for (unsigned i = 0; i < exports->types.count; i++) {
        if (!exports->types.items[i]->returned)
            continue;
        write_type(&w, exports->types.items[i]);
        client.script.here = HP_ENTRY_LOCATION;
        hp_append_call(&client.script, w.types[i].script.function, NULL, handle_at(&client, 0));
        any = true;
    }
    return any ? client.script.function : NULL;
}
