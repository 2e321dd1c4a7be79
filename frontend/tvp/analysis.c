#include "frontend/tvp/analysis.h"

#include <unistd.h>

#include "frontend/tvp/preprocess.h"
#include "frontend/tvp/specification.h"
#include "frontend/tvp/tvs.h"

typedef struct {
    hp_source source;
    hp_specification spec;
    hp_structure *inputs;
    hp_tvp_result *result;
} analysis;

/* The defaults, then the file named after the program, then the command line. */
static hp_tvp_settings read_settings(hp_source *source, const hp_tvp_request *request) {
    hp_tvp_settings settings = hp_default_settings();
    const char *suffix = strrchr(request->program, '.');
    if (suffix && strcmp(suffix, ".tvm") == 0)
        hp_source_fail(source, NULL, "'%s' is for TVLA's threads, which heapproof does not support",
                       request->program);
    if (suffix && strcmp(suffix, ".tvp") == 0) {
        const char *own = hp_format(source->arena, "%.*s.properties",
                                    (int)(suffix - request->program), request->program);
        if (access(own, F_OK) == 0)
            hp_read_properties(source, &settings, own);
    }
    if (request->properties)
        hp_read_properties(source, &settings, request->properties);
    if (request->join)
        hp_set_property(source, &settings, "tvla.joinType", request->join, NULL);
    return settings;
}

static bool read_files(analysis *a, const hp_tvp_request *request) {
    hp_source *source = &a->source;
    if (setjmp(source->failed))
        return false;
    a->spec.settings = read_settings(source, request);
    for (unsigned i = 0; i < request->macro_count; i++)
        hp_predefine(source, request->macros[i]);
    hp_reader r = {source, hp_vocab_new(source->arena),
                   .at = hp_preprocess(source, request->program)};
    hp_read_specification(&r, &a->spec);
    r.at = hp_preprocess(source, request->input);
    a->inputs = hp_read_tvs(&r, hp_store_new(source->arena, r.vocab));
    return true;
}

static bool hear(void *context, const hp_alarm *alarm) {
    analysis *a = context;
    hp_tvp_place *place = &a->result->places[alarm->edge->from];
    if (alarm->code == HP_BREACH) {
        place->breached = true;
        return true;
    }
    const char *text = a->spec.messages.items[alarm->code];
    for (unsigned i = 0; i < place->messages.count; i++)
        if (strcmp(place->messages.items[i].text, text) == 0)
            return true;
    hp_tvp_message message = {text, alarm->edge->source, hp_structure_copy(alarm->structure)};
    HP_PUSH(a->source.arena, place->messages, message);
    a->result->messages++;
    return true;
}

const char *hp_tvp_analyse(hp_arena *arena, const hp_tvp_request *request, hp_tvp_result *result) {
    double start = hp_now();
    analysis a = {.source.arena = arena, .result = result};
    if (!read_files(&a, request))
        return a.source.problem;
    *result = (hp_tvp_result){.places = HP_NEW_ARRAY(arena, hp_tvp_place, a.spec.locations.count),
                              .place_count = a.spec.locations.count,
                              .parse_seconds = hp_now() - start};
    for (unsigned i = 0; i < result->place_count; i++) {
        result->places[i].name = a.spec.locations.items[i].name;
        result->places[i].shown = a.spec.locations.items[i].shown;
    }

    hp_budget budget = {.limit = UINT64_MAX,
                        .deadline = request->seconds > 0 ? start + request->seconds : 0,
                        .arena = request->memory ? arena : NULL,
                        .memory = request->memory};
    hp_fixpoint_options options = {
        .join = a.spec.settings.join, .observer = {hear, &a}, .budget = &budget};
    hp_fixpoint fixpoint =
        hp_find_fixpoint(&a.spec.program, a.spec.procedure, a.inputs, &options, arena);
    for (unsigned i = 0; i < fixpoint.states.all.count; i++) {
        const hp_state *state = fixpoint.states.all.items[i];
        HP_PUSH(arena, result->places[state->location].states, state);
    }
    result->complete = fixpoint.complete;
    result->structures = fixpoint.states.all.count;
    result->steps = budget.steps;
    result->analysis_seconds = hp_now() - start - result->parse_seconds;
    return NULL;
}
