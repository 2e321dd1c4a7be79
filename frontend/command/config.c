#include "frontend/command/config.h"

#include <errno.h>
#include <jansson.h>
#include <string.h>

#include "frontend/command/paths.h"
#include "frontend/command/status.h"

enum { CONFIG_VERSION = 1, MOST_ARGUMENTS = 127 };

static const char *nearest_config(hp_arena *arena, const char *source) {
    const char *folder = hp_real_path(arena, hp_folder_of(arena, source));
    for (;; folder = hp_folder_of(arena, folder)) {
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
    if (strcmp(key, "like") == 0 || strcmp(key, "comment") == 0)
        return NULL;
    return hp_format(arena, "unknown key '%s'", key);
}

static const char *read_function(hp_arena *arena, json_t *entry, hp_declared_function *function) {
    const char *like = json_string_value(json_object_get(entry, "like"));
    if (!like)
        return "'like' must name a function that has a model";
    function->like = hp_format(arena, "%s", like);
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

static const char *read_root(hp_arena *arena, const char *file, json_t *root,
                             hp_declared_functions *functions) {
    if (json_integer_value(json_object_get(root, "version")) != CONFIG_VERSION)
        return hp_format(arena, "'version' must be %d", CONFIG_VERSION);
    for (void *at = json_object_iter(root); at; at = json_object_iter_next(root, at)) {
        const char *key = json_object_iter_key(at);
        if (strcmp(key, "version") != 0 && strcmp(key, "functions") != 0 &&
            strcmp(key, "comment") != 0)
            (void)fprintf(stderr, "heapproof: warning: %s: unknown key '%s'\n", file, key);
    }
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
    json_t *root = json_loadf(in, JSON_REJECT_DUPLICATES, &error);
    (void)fclose(in);
    if (!root)
        (void)hp_reject("%s:%d: %s", file, error.line, error.text);
    return root;
}

bool hp_read_config(hp_arena *arena, const char *file, const char *source,
                    hp_declared_functions *functions) {
    *functions = (hp_declared_functions){0};
    file = file ? file : nearest_config(arena, source);
    if (!file)
        return true;
    json_t *root = load(file);
    if (!root)
        return false;
    const char *problem = read_root(arena, file, root, functions);
    json_decref(root);
    if (problem)
        (void)hp_reject("%s: %s", file, problem);
    return problem == NULL;
}
