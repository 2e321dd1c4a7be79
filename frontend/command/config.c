#include "frontend/command/config.h"

#include <errno.h>
#include <jansson.h>
#include <string.h>

#include "frontend/report/json_reader.h"
#include "frontend/report/json_values.h"
#include "frontend/system/paths.h"
#include "frontend/system/status.h"

enum { CONFIG_VERSION = 1, MOST_ARGUMENTS = 127 };

static const char *nearest_config(hp_arena *arena, const char *folder) {
    for (folder = hp_real_path(arena, folder);; folder = hp_folder_of(arena, folder)) {
        const char *file = hp_path_in(arena, folder, ".heapproof.json");
        if (hp_is_file(file))
            return hp_shown_path(arena, file);
        if (strcmp(folder, hp_folder_of(arena, folder)) == 0)
            return NULL;
    }
}

/* The readers return NULL, or what is wrong. */

static const char *read_positions(hp_arena *arena, json_t *list, hp_declared_function *function) {
    static const char problem[] = "'arguments' must be a list of positions, counted from 1";
    for (size_t k = 0; k < json_array_size(list); k++) {
        json_int_t position = json_integer_value(json_array_get(list, k));
        if (position < 1 || position > MOST_ARGUMENTS)
            return problem;
        HP_PUSH(arena, function->positions, (unsigned)position - 1);
    }
    return function->positions.count ? NULL : problem;
}

static const char *read_key(hp_arena *arena, const char *key, json_t *value,
                            hp_declared_function *function) {
    if (strcmp(key, "arguments") == 0)
        return read_positions(arena, value, function);
    if (strcmp(key, "fails") == 0 || strcmp(key, "owned") == 0) {
        *(*key == 'f' ? &function->never_fails : &function->unowned) = json_is_false(value);
        return json_is_boolean(value) ? NULL : hp_format(arena, "'%s' must be true or false", key);
    }
    if (strcmp(key, "opens") == 0) {
        function->role = HP_OPENS;
        return json_is_true(value) ? NULL : "'opens' must be true";
    }
    if (strcmp(key, "uses") == 0 || strcmp(key, "closes") == 0) {
        json_int_t position = json_integer_value(value);
        function->role = *key == 'u' ? HP_USES : HP_CLOSES;
        function->handle = (unsigned)position - 1;
        return position >= 1 && position <= MOST_ARGUMENTS
                   ? NULL
                   : hp_format(arena, "'%s' must be a position, counted from 1", key);
    }
    if (strcmp(key, "like") == 0 || strcmp(key, "comment") == 0)
        return NULL;
    return hp_format(arena, "unknown key '%s'", key);
}

static const char *read_function(hp_arena *arena, json_t *entry, hp_declared_function *function) {
    const char *like = json_string_value(json_object_get(entry, "like"));
    static const char *const roles[] = {"opens", "uses", "closes"};
    unsigned count = 0;
    for (unsigned k = 0; k < HP_COUNT(roles); k++)
        count += json_object_get(entry, roles[k]) != NULL;
    if (count + (json_object_get(entry, "like") != NULL) > 1)
        return "only one of 'like', 'opens', 'uses' and 'closes' may be given";
    if (!like && !count)
        return "'like' must name a function that has a model";
    function->like = like ? hp_format(arena, "%s", like) : NULL;
    for (void *at = json_object_iter(entry); at; at = json_object_iter_next(entry, at)) {
        const char *problem =
            read_key(arena, json_object_iter_key(at), json_object_iter_value(at), function);
        if (problem)
            return problem;
    }
    return hp_declaration_problem(arena, function);
}

static const char *read_functions(hp_arena *arena, json_t *all, hp_declared_functions *functions) {
    if (all && !json_is_object(all))
        return "'functions' must be an object";
    for (void *at = json_object_iter(all); at; at = json_object_iter_next(all, at)) {
        hp_declared_function function = {.name = hp_format(arena, "%s", json_object_iter_key(at))};
        const char *problem = read_function(arena, json_object_iter_value(at), &function);
        if (problem)
            return hp_format(arena, "function '%s': %s", function.name, problem);
        HP_PUSH(arena, *functions, function);
    }
    return NULL;
}

typedef enum { FLAG, NUMBER, PATH, WORDS } setting_kind;

/* The keys that stand for the option of the same name. */
static const struct {
    const char *key;
    setting_kind kind;
} settings[] = {
    {"baseline", PATH}, {"disable", WORDS},  {"exclude", WORDS},           {"jobs", NUMBER},
    {"strict", FLAG},   {"timeout", NUMBER}, {"malloc-never-fails", FLAG}, {"max-memory", NUMBER},
};

/* Adds the values that the option would be given. */
static const char *read_values(hp_arena *arena, const char *folder, setting_kind kind,
                               json_t *value, hp_strings *values) {
    switch (kind) {
    case FLAG:
        if (json_is_true(value))
            HP_PUSH(arena, *values, "");
        return json_is_boolean(value) ? NULL : "true or false";
    case NUMBER:
        HP_PUSH(arena, *values, hp_format(arena, "%.17g", json_number_value(value)));
        return json_is_number(value) ? NULL : "a number";
    case PATH:
        if (!json_string_length(value))
            return "the path of a file";
        HP_PUSH(arena, *values,
                hp_shown_path(arena, hp_path_in(arena, folder, json_string_value(value))));
        return NULL;
    case WORDS:
        for (size_t i = 0; json_string_length(json_array_get(value, i)); i++)
            HP_PUSH(arena, *values,
                    hp_format(arena, "%s", json_string_value(json_array_get(value, i))));
        break;
    }
    return json_is_array(value) && values->count == json_array_size(value) ? NULL
                                                                           : "a list of strings";
}

static const char *read_setting(hp_arena *arena, const char *key, json_t *value,
                                hp_options *options) {
    size_t at = 0;
    while (at < HP_COUNT(settings) && strcmp(settings[at].key, key) != 0)
        at++;
    if (at == HP_COUNT(settings)) { /* it may be meant for a later release */
        hp_warn("%s: unknown key '%s'", options->config, key);
        return NULL;
    }
    hp_strings values = {0};
    const char *expected =
        read_values(arena, hp_folder_of(arena, options->config), settings[at].kind, value, &values);
    for (unsigned i = 0; i < values.count && !expected; i++)
        expected = hp_add_setting(arena, options, key, values.items[i]);
    return expected ? hp_format(arena, "'%s' must be %s", key, expected) : NULL;
}

static const char *read_root(hp_arena *arena, json_t *root, hp_options *options,
                             hp_declared_functions *functions) {
    if (json_integer_value(json_object_get(root, "version")) != CONFIG_VERSION)
        return hp_format(arena, "'version' must be %d", CONFIG_VERSION);
    unsigned first_own = options->exclusions.count;
    for (void *at = json_object_iter(root); at; at = json_object_iter_next(root, at)) {
        const char *key = json_object_iter_key(at);
        const char *problem = hp_matches(key, "version functions comment")
                                  ? NULL
                                  : read_setting(arena, key, json_object_iter_value(at), options);
        if (problem)
            return problem;
    }
    for (unsigned i = first_own; i < options->exclusions.count; i++)
        options->exclusions.items[i].folder = hp_folder_of(arena, options->config);
    return read_functions(arena, json_object_get(root, "functions"), functions);
}

static json_t *load(const char *file) {
    FILE *in = hp_is_folder(file) ? NULL : fopen(file, "r");
    if (!in) {
        (void)hp_reject("cannot read '%s': %s", file,
                        strerror(hp_is_folder(file) ? EISDIR : errno));
        return NULL;
    }
    json_error_t error;
    json_t *root = hp_json_read(in, JSON_REJECT_DUPLICATES, &error);
    (void)fclose(in);
    if (!root)
        (void)hp_reject("%s:%d: %s", file, error.line, error.text);
    return root;
}

static bool read_config(hp_arena *arena, hp_options *options, hp_declared_functions *functions) {
    json_t *root = load(options->config);
    if (!root)
        return false;
    const char *problem = read_root(arena, root, options, functions);
    json_decref(root);
    if (problem)
        (void)hp_reject("%s: %s", options->config, problem);
    return problem == NULL;
}

bool hp_configure(hp_arena *arena, const char *folder, hp_options *options, hp_config *config) {
    *config = (hp_config){.baseline = {.arena = arena}};
    if (!options->config)
        options->config = nearest_config(arena, folder);
    if (options->config && !read_config(arena, options, &config->declared))
        return false;
    if (!options->baseline || strcmp(options->baseline, "none") == 0)
        return true;
    const char *problem = hp_read_json_file(options->baseline, HP_SKIP_UNKNOWN, &config->baseline);
    if (problem)
        (void)hp_reject("the baseline: %s", problem);
    return problem == NULL;
}
