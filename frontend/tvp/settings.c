#include "frontend/tvp/settings.h"

#include <ctype.h>

hp_tvp_settings hp_default_settings(void) {
    return (hp_tvp_settings){.join = HP_JOIN_PARTIAL,
                             .focus = true,
                             .coerce_before = true,
                             .coerce_after = true,
                             .derive_constraints = true,
                             .derive_updates = true,
                             .derive_omitted = true};
}

static const struct {
    const char *key;
    size_t flag;
} flags[] = {
    {"tvla.generateAutomaticConstraints", offsetof(hp_tvp_settings, derive_constraints)},
    {"tvla.differencing.difference", offsetof(hp_tvp_settings, derive_updates)},
    {"tvla.differencing.differenceIdForms", offsetof(hp_tvp_settings, derive_omitted)},
    {"tvla.differencing.differenceNonIdForms", offsetof(hp_tvp_settings, derive_supplied)},
    {"tvla.engine.freezeStructuresWithMessages", offsetof(hp_tvp_settings, freeze)},
};

/* Properties that we follow only with this value. */
static const struct {
    const char *key, *value, *feature;
} fixed[] = {
    {"tvla.engine.type", "tvla", "engines for threads, procedures and decomposition"},
    {"tvla.cfg.backwardAnalysis", "false", "backward analysis"},
    {"tvla.td.enabled", "false", "termination analysis"},
    {"tvla.absRef.refine", "false", "abstraction refinement"},
    {"tvla.absRef.constructInitialStructures", "false", "construction of initial structures"},
    {"tvla.blur.threeWay", "true", "two-way blur"},
    {"tvla.tr.enabled", "false", "output of the transition relation"},
    {"tvla.engine.maxStructures", "-1", "limit on structures"},
    {"tvla.engine.maxMessages", "-1", "limit on messages"},
};

typedef struct {
    hp_source *source;
    const char *key, *value;
    const hp_token *at;
} property;

_Noreturn static void refuse(property p, const char *feature) {
    hp_source_fail(p.source, p.at, "'%s = %s' asks for TVLA's %s, which heapproof does not support",
                   p.key, p.value, feature);
}

_Noreturn static void expected(property p, const char *values) {
    hp_source_fail(p.source, p.at, "expected %s for '%s', found '%s'", values, p.key, p.value);
}

/* The position of the value among `choices`, which are words with ", " between them. */
static unsigned choice(property p, const char *choices) {
    unsigned index = 0;
    for (const char *word = choices; *word; index++) {
        size_t length = strcspn(word, ",");
        if (strlen(p.value) == length && strncmp(word, p.value, length) == 0)
            return index;
        word += length + strspn(word + length, ", ");
    }
    expected(p, hp_format(p.source->arena, "one of %s", choices));
}

static bool take(const char **text, const char *prefix) {
    bool found = strncmp(*text, prefix, strlen(prefix)) == 0;
    *text += found ? strlen(prefix) : 0;
    return found;
}

static void set_order(property p, hp_tvp_settings *settings) {
    const char *rest = p.value;
    settings->focus = take(&rest, "f");
    settings->coerce_before = take(&rest, "c");
    bool updates = take(&rest, "pu");
    settings->coerce_after = take(&rest, "c");
    if (!updates || strcmp(rest, "b") != 0)
        expected(p, "[f][c]pu[c]b");
}

static void set_join(property p, hp_tvp_settings *settings) {
    static const hp_join_kind joins[] = {HP_JOIN_RELATIONAL, HP_JOIN_PARTIAL, HP_JOIN_LANDMARKS,
                                         HP_JOIN_PARTIAL};
    if (strcmp(p.value, "conc") == 0)
        refuse(p, "concrete join");
    settings->join = joins[choice(p, "rel, part, ind, part_embedding")];
}

void hp_set_property(hp_source *source, hp_tvp_settings *settings, const char *key,
                     const char *value, const hp_token *at) {
    static const hp_storing storings[] = {HP_STORE_EVERYWHERE, HP_STORE_AT_MERGES,
                                          HP_STORE_AT_LOOPS};
    property p = {source, key, value, at};
    for (unsigned i = 0; i < HP_COUNT(flags); i++)
        if (strcmp(key, flags[i].key) == 0)
            *(bool *)((char *)settings + flags[i].flag) = choice(p, "false, true");
    for (unsigned i = 0; i < HP_COUNT(fixed); i++)
        if (strcmp(key, fixed[i].key) == 0 && strcmp(value, fixed[i].value) != 0)
            refuse(p, fixed[i].feature);
    if (strcmp(key, "tvla.joinType") == 0)
        set_join(p, settings);
    else if (strcmp(key, "tvla.engine.actionOrder") == 0)
        set_order(p, settings);
    else if (strcmp(key, "tvla.cfg.saveLocations") == 0)
        settings->storing = storings[choice(p, "all, ext, back")];
}

static const char *trimmed(hp_arena *arena, const char *first, const char *end) {
    while (first < end && isspace((unsigned char)*first))
        first++;
    while (first < end && isspace((unsigned char)end[-1]))
        end--;
    return hp_format(arena, "%.*s", (int)(end - first), first);
}

void hp_read_properties(hp_source *source, hp_tvp_settings *settings, const char *path) {
    hp_token at = {.file = path};
    for (const char *text = hp_source_read(source, path, NULL); *text; text += *text == '\n') {
        const char *line = trimmed(source->arena, text, text + strcspn(text, "\n"));
        text += strcspn(text, "\n");
        at.line++;
        if (!*line || *line == '#' || *line == '!')
            continue;
        const char *sign = line + strcspn(line, "=:");
        if (!*sign)
            hp_source_fail(source, &at, "expected 'key = value', found '%s'", line);
        hp_set_property(source, settings, trimmed(source->arena, line, sign),
                        trimmed(source->arena, sign + 1, line + strlen(line)), &at);
    }
}
