#include "frontend/command/options.h"

#include <stdlib.h>
#include <string.h>

#include "frontend/report/names.h"

enum { MEGABYTE = 1 << 20, LARGEST_LIMIT = 1000000000, HELP_COLUMN = 26 };

/* Returns NULL, or what the option expects in place of `value`. */
typedef const char *setter(hp_arena *arena, hp_options *options, const char *value);

static const char *add_entry(hp_arena *arena, hp_options *options, const char *value) {
    HP_PUSH(arena, options->entries, value);
    return NULL;
}

static const char *add_macro(hp_arena *arena, hp_options *options, const char *value) {
    HP_PUSH(arena, options->macros, value);
    return NULL;
}

static const char *set_join(hp_arena *arena, hp_options *options, const char *value) {
    (void)arena;
    options->join = value;
    bool known =
        strcmp(value, "rel") == 0 || strcmp(value, "part") == 0 || strcmp(value, "ind") == 0;
    return known ? NULL : "'rel', 'part' or 'ind'";
}

static const char *disable_checks(hp_arena *arena, hp_options *options, const char *value) {
    (void)arena;
    do {
        size_t length = strcspn(value, ",");
        hp_check check = hp_check_named(value, length);
        if (check == HP_CHECK_COUNT)
            return "names of checks, which 'heapproof explain' lists";
        options->checks &= ~(1U << check);
        value += length;
    } while (*value++ == ',');
    return NULL;
}

static bool read_limit(const char *text, double *limit) {
    char *end = NULL;
    *limit = strtod(text, &end);
    return *end == '\0' && *limit >= 0 && *limit <= LARGEST_LIMIT;
}

static const char *set_timeout(hp_arena *arena, hp_options *options, const char *value) {
    (void)arena;
    return read_limit(value, &options->seconds) ? NULL : "a number of seconds";
}

static const char *set_memory(hp_arena *arena, hp_options *options, const char *value) {
    (void)arena;
    double megabytes = 0;
    if (!read_limit(value, &megabytes) || megabytes * MEGABYTE >= (double)SIZE_MAX)
        return "a number of megabytes";
    options->memory = (size_t)(megabytes * MEGABYTE);
    return NULL;
}

static const char *set_format(hp_arena *arena, hp_options *options, const char *value) {
    (void)arena;
    if (strcmp(value, "text") == 0)
        options->format = HP_FORMAT_TEXT;
    else if (strcmp(value, "json") == 0)
        options->format = HP_FORMAT_JSON;
    else
        return "'text' or 'json'";
    return NULL;
}

static const char *set_output(hp_arena *arena, hp_options *options, const char *value) {
    (void)arena;
    options->output = strcmp(value, "-") == 0 ? NULL : value;
    return NULL;
}

/* An option's `value` goes to `set`, or else to the string at `offset`. An option without a value
 * turns on the bool there. */
typedef struct {
    const char *name;
    unsigned group; /* 0 for every subcommand */
    const char *help;
    const char *value;
    setter *set;
    size_t offset;
} option;

static const option table[] = {
    {"-p", HP_DATABASE_OPTION, "take files and flags from this compile_commands.json or its folder",
     .value = "BUILD", .offset = offsetof(hp_options, database)},
    {"--entry", HP_PROGRAM_OPTIONS, "start here; the default is main, or every exported function",
     .value = "NAME", .set = add_entry},
    {"--malloc-never-fails", HP_PROGRAM_OPTIONS, "assume that every allocation succeeds",
     .offset = offsetof(hp_options, malloc_never_fails)},
    {"--disable", HP_PROGRAM_OPTIONS, "do not run these checks", .value = "CHECK,...",
     .set = disable_checks},
    {"--config", HP_PROGRAM_OPTIONS, "read this in place of the nearest .heapproof.json",
     .value = "FILE", .offset = offsetof(hp_options, config)},
    {"--props", HP_TVP_OPTIONS, "read TVLA properties from this file", .value = "FILE",
     .offset = offsetof(hp_options, properties)},
    {"--join", HP_TVP_OPTIONS, "relational, partial (the default) or single-structure",
     .value = "rel|part|ind", .set = set_join},
    {"-D", HP_TVP_OPTIONS, "define a macro in the specification", .value = "NAME[=TEXT]",
     .set = add_macro},
    {"--tvs", HP_TVP_OPTIONS, "write the structures there, as TVS", .value = "PATH",
     .offset = offsetof(hp_options, tvs)},
    {"--summaries", HP_LOWER_OPTIONS, "show the heaps that this function is given and returns",
     .value = "FUNCTION", .offset = offsetof(hp_options, summaries)},
    {"--dot", HP_TVP_OPTIONS | HP_LOWER_OPTIONS, "write them there as Graphviz pictures",
     .value = "PATH", .offset = offsetof(hp_options, dot)},
    {"--strict", HP_ANALYSIS_OPTIONS | HP_MERGE_OPTIONS, "whatever is not proved is a warning too",
     .offset = offsetof(hp_options, strict)},
    {"--timeout", HP_ANALYSIS_OPTIONS, "leave unproved what is unfinished by then",
     .value = "SECONDS", .set = set_timeout},
    {"--max-memory", HP_ANALYSIS_OPTIONS, "leave unproved what needs more memory", .value = "MB",
     .set = set_memory},
    {"--format", HP_FORMAT_OPTION, "the report's form; the default is text", .value = "text|json",
     .set = set_format},
    {"-o", HP_OUTPUT_OPTION, "write there instead of to standard output", .value = "PATH",
     .set = set_output},
    {"--help", 0, "show this help", .offset = offsetof(hp_options, help)},
};

static bool is_offered(const option *candidate, unsigned groups) {
    return candidate->group == 0 || (candidate->group & groups);
}

static const option *find_option(const char *name, size_t length, unsigned groups) {
    for (const option *each = table; each < table + HP_COUNT(table); each++)
        if (is_offered(each, groups) && strlen(each->name) == length &&
            strncmp(each->name, name, length) == 0)
            return each;
    return NULL;
}

/* Reads the option at `*cursor`, and leaves the cursor on the last argument that belongs to it. */
static const char *read_option(hp_arena *arena, unsigned groups, char *const **cursor,
                               hp_options *options) {
    const char *argument = **cursor;
    bool attached = groups & HP_TVP_OPTIONS && strncmp(argument, "-D", 2) == 0;
    size_t length = attached ? 2 : strcspn(argument, "=");
    const option *found = find_option(argument, length, groups);
    if (!found)
        return hp_format(arena, "unknown option '%s'", argument);
    const char *value = argument[length] ? argument + length + !attached : NULL;
    if (!found->value) {
        if (value)
            return hp_format(arena, "option '%s' takes no value", found->name);
        *(bool *)((char *)options + found->offset) = true;
        return NULL;
    }
    if (!value && (*cursor)[1] && strncmp((*cursor)[1], "--", 2) != 0)
        value = *++*cursor;
    if (!value || !*value)
        return hp_format(arena, "option '%s' needs a value: %s", found->name, found->value);
    if (!found->set) {
        *(const char **)((char *)options + found->offset) = value;
        return NULL;
    }
    const char *expected = found->set(arena, options, value);
    if (expected)
        return hp_format(arena, "bad value '%s' for '%s': expected %s", value, found->name,
                         expected);
    return NULL;
}

const char *hp_parse_options(hp_arena *arena, unsigned groups, char *const *arguments,
                             hp_options *options) {
    *options = (hp_options){.checks = HP_ALL_CHECKS};
    for (; *arguments; arguments++) {
        if (strcmp(*arguments, "--") == 0 && (groups & HP_PROGRAM_OPTIONS)) {
            while (*++arguments)
                HP_PUSH(arena, options->compiler_flags, *arguments);
            break;
        }
        if (**arguments != '-') {
            HP_PUSH(arena, options->operands, *arguments);
            continue;
        }
        const char *problem = read_option(arena, groups, &arguments, options);
        if (problem)
            return problem;
    }
    return NULL;
}

void hp_print_options(unsigned groups, FILE *out) {
    for (const option *each = table; each < table + HP_COUNT(table); each++) {
        if (!is_offered(each, groups))
            continue;
        int width = fprintf(out, "  %s %s", each->name, each->value ? each->value : "");
        (void)fprintf(out, "%*s%s\n", HELP_COLUMN - width, "", each->help);
    }
}
