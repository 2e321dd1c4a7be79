#include "frontend/models/library.h"

#include <string.h>

#include "frontend/models/model_assertions.h"
#include "frontend/models/model_table.h"

bool hp_is_among(const char *name, const char *names) {
    while (*names) {
        size_t length = strcspn(names, " ");
        bool prefix = names[length - 1] == '*';
        if (*name == *names && strncmp(name, names, length - prefix) == 0 &&
            (prefix || !name[length]))
            return true;
        names += length + (names[length] == ' ');
    }
    return false;
}

static const hp_model *row_in(const hp_model *rows, const char *name) {
    while (rows->names && !hp_is_among(name, rows->names))
        rows++;
    return rows->names ? rows : NULL;
}

static const hp_model *row_for(const char *name, bool from_system) {
    const hp_model *row = row_in(hp_standard_models, name);
    row = row ? row : row_in(hp_math_models, name);
    row = row ? row : row_in(hp_assertion_models, name);
    return row || !from_system ? row : row_in(hp_system_models, name);
}

const hp_model *hp_model_named(const char *name) {
    return row_for(name, true);
}

static const char *without_prefix(const char *name, const char *prefix) {
    return strncmp(name, prefix, strlen(prefix)) == 0 ? name + strlen(prefix) : name;
}

static const char *without_suffix(hp_arena *arena, const char *name, const char *suffix) {
    size_t length = strlen(name);
    if (length <= strlen(suffix) || strcmp(name + length - strlen(suffix), suffix) != 0)
        return name;
    return hp_format(arena, "%.*s", (int)(length - strlen(suffix)), name);
}

/* Each of these takes `count` more arguments, at `position`, than the function that it checks. */
typedef struct {
    const char *names;
    unsigned position, count;
} fortified;

static const fortified fortified_functions[] = {
    {"memcpy memmove mempcpy memset strncpy stpncpy strncat strlcpy strlcat read readlink", 3, 1},
    {"strcpy stpcpy strcat explicit_bzero getcwd realpath gethostname", 2, 1},
    {"printf vprintf", 0, 1},
    {"fprintf vfprintf dprintf vdprintf asprintf vasprintf syslog vsyslog fgets fread", 1, 1},
    {"sprintf vsprintf", 1, 2},
    {"snprintf vsnprintf", 2, 2},
};

/* For `__NAME_chk`, sets `*name` to NAME. */
static const fortified *fortified_as(hp_arena *arena, const char **name) {
    const char *checked = without_prefix(*name, "__builtin_");
    const char *plain = without_suffix(arena, checked, "_chk");
    for (unsigned k = 0; plain != checked && k < HP_COUNT(fortified_functions); k++) {
        if (hp_is_among(without_prefix(plain, "__"), fortified_functions[k].names)) {
            *name = without_prefix(plain, "__");
            return &fortified_functions[k];
        }
    }
    return NULL;
}

void hp_unfortify(hp_arena *arena, hp_call *call) {
    const fortified *form = fortified_as(arena, &call->name);
    if (!form)
        return;
    hp_arguments kept = {0};
    for (unsigned n = 0; n < call->arguments.count; n++)
        if (n < form->position || n >= form->position + form->count)
            HP_PUSH(arena, kept, call->arguments.items[n]);
    call->arguments = kept;
}

bool hp_is_from_system(CXCursor declaration) {
    return clang_Location_isInSystemHeader(clang_getCursorLocation(declaration)) ||
           clang_Location_isInSystemHeader(
               clang_getCursorLocation(clang_getCanonicalCursor(declaration)));
}

const hp_model *hp_find_model(hp_arena *arena, CXCursor declaration) {
    const char *name = hp_spelling(arena, declaration);
    bool from_system = hp_is_from_system(declaration) || without_prefix(name, "__") != name;
    fortified_as(arena, &name);
    const hp_model *row = row_for(name, from_system);
    if (row || !from_system)
        return row;
    name = without_prefix(without_prefix(name, "__isoc99_"), "__isoc23_");
    name = without_prefix(name, "__builtin_");
    row = row_for(without_suffix(arena, without_suffix(arena, name, "64"), "_unlocked"), true);
    row = row ? row : row_in(hp_math_models, without_suffix(arena, name, "f"));
    return row ? row : row_in(hp_math_models, without_suffix(arena, name, "l"));
}
