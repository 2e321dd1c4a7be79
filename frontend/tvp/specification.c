#include "frontend/tvp/specification.h"

#include "core/loops.h"
#include "frontend/tvp/actions.h"
#include "frontend/tvp/declarations.h"

static hp_symbol *symbol(hp_reader *r, const char *text) {
    return hp_intern(r->source, text, strlen(text));
}

static void declare_built_ins(hp_reader *r, hp_specification *spec) {
    symbol(r, "sm")->predicate = r->vocab->summary;
    spec->is_new = symbol(r, "isNew")->predicate = hp_declare(r->vocab, "isNew", 1, HP_SCRATCH);
    spec->retained = hp_declare(r->vocab, "%retain", 1, HP_SCRATCH);
    hp_symbol *instance = symbol(r, "instance");
    for (const hp_token *at = r->at; at->kind != HP_TOKEN_END && !spec->instance; at++)
        if (at->symbol == instance && at->kind == HP_TOKEN_NAME)
            spec->instance = instance->predicate = hp_declare(r->vocab, "instance", 2, 0);
}

static unsigned read_location(hp_reader *r, hp_specification *spec) {
    hp_symbol *name = hp_read_name(r, "a location");
    if (!name->location) {
        HP_PUSH(r->source->arena, spec->locations, (hp_tvp_location){name->text, true});
        name->location = spec->locations.count;
    }
    return name->location - 1;
}

/* edge = location call location */
static void read_edges(hp_reader *r, hp_specification *spec) {
    hp_table instances = {0};
    do {
        unsigned from = read_location(r, spec);
        hp_tvp_action action = hp_read_call(r, spec, &instances);
        hp_edge edge = {from, read_location(r, spec), action.steps, .source = action.title};
        HP_PUSH(r->source->arena, spec->procedure->edges, edge);
    } while (r->at->kind != HP_TOKEN_END && !hp_accept(r, "%%"));
}

/* A name that no edge has is ignored, as it is in TVLA. */
static void read_shown_locations(hp_reader *r, hp_specification *spec) {
    if (r->at->kind == HP_TOKEN_END)
        return;
    for (unsigned i = 0; i < spec->locations.count; i++)
        spec->locations.items[i].shown = false;
    do {
        unsigned location = hp_read_name(r, "a location")->location;
        if (location)
            spec->locations.items[location - 1].shown = true;
    } while (hp_accept(r, ","));
    if (r->at->kind != HP_TOKEN_END)
        hp_source_expected(r->source, r->at, "',' or the end of the file");
}

static void choose_stored_locations(hp_specification *spec) {
    hp_storing storing = spec->settings.storing;
    for (unsigned i = 0; i < spec->locations.count; i++) {
        hp_location *at = &spec->procedure->locations[i];
        at->stored = storing == HP_STORE_EVERYWHERE || at->loop_head || !at->edges.count ||
                     (storing == HP_STORE_AT_MERGES && at->stored);
    }
}

void hp_read_specification(hp_reader *r, hp_specification *spec) {
    spec->program.vocab = r->vocab;
    spec->procedure = hp_add_procedure(&spec->program, "main");
    HP_PUSH(r->source->arena, spec->messages, NULL);
    declare_built_ins(r, spec);
    hp_read_declarations(r, &spec->settings);
    while (!hp_accept(r, "%%"))
        hp_read_template(r, spec);
    read_edges(r, spec);
    read_shown_locations(r, spec);
    spec->procedure->exit = spec->locations.count; /* no edge leads there */
    hp_finish_procedure(&spec->program, spec->procedure);
    hp_order_by_loops(spec->procedure, r->source->arena);
    choose_stored_locations(spec);
}
