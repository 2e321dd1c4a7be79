#include "frontend/command/options.h"

#include <assert.h>
#include <ctype.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/report/names.h"

enum { MEGABYTE = 1 << 20, LARGEST_LIMIT = 1000000000, MOST_JOBS = 256, HELP_COLUMN = 26 };
enum { USUAL_CACHE_MEGABYTES = 1024 };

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

static const char *read_size(const char *value, size_t *bytes) {
    double megabytes = 0;
    if (!read_limit(value, &megabytes) || megabytes * MEGABYTE >= (double)SIZE_MAX)
        return "a number of megabytes";
    *bytes = (size_t)(megabytes * MEGABYTE);
    return NULL;
}

static const char *set_memory(hp_arena *arena, hp_options *options, const char *value) {
    (void)arena;
    return read_size(value, &options->memory);
}

static const char *set_cache_size(hp_arena *arena, hp_options *options, const char *value) {
    (void)arena;
    return read_size(value, &options->cache_size);
}

static const char *set_format(hp_arena *arena, hp_options *options, const char *value) {
    (void)arena;
    if (strcmp(value, "text") == 0)
        options->format = HP_FORMAT_TEXT;
    else if (strcmp(value, "json") == 0)
        options->format = HP_FORMAT_JSON;
    else if (strcmp(value, "sarif") == 0)
        options->format = HP_FORMAT_SARIF;
    else if (strcmp(value, "plist") == 0)
        options->format = HP_FORMAT_PLIST;
    else if (strcmp(value, "html") == 0)
        options->format = HP_FORMAT_HTML;
    else
        return "'text', 'json', 'sarif', 'plist' or 'html'";
    return NULL;
}

static const char *set_colour(hp_arena *arena, hp_options *options, const char *value) {
    (void)arena;
    if (!hp_matches(value, "auto always never"))
        return "'auto', 'always' or 'never'";
    options->colour = *value == 'n' ? HP_COLOUR_NEVER : HP_COLOUR_AUTO;
    if (strcmp(value, "always") == 0)
        options->colour = HP_COLOUR_ALWAYS;
    return NULL;
}

static const char *add_exclusion(hp_arena *arena, hp_options *options, const char *value) {
    HP_PUSH(arena, options->exclusions, (hp_exclusion){value, "."});
    return NULL;
}

/* Reads digits, which `end` must follow. Returns what comes after that, or NULL. */
static const char *read_count(const char *text, char end, unsigned *count) {
    char *rest = NULL;
    unsigned long value = strtoul(text, &rest, 10);
    *count = (unsigned)value;
    return isdigit((unsigned char)*text) && *rest == end && value <= LARGEST_LIMIT ? rest + 1
                                                                                   : NULL;
}

static const char *set_shard(hp_arena *arena, hp_options *options, const char *value) {
    (void)arena;
    hp_shard *shard = &options->shard;
    const char *rest = read_count(value, '/', &shard->number);
    bool valid = rest && read_count(rest, '\0', &shard->count) && shard->number >= 1 &&
                 shard->number <= shard->count;
    return valid ? NULL : "K/N, with K from 1 to N";
}

static const char *set_jobs(hp_arena *arena, hp_options *options, const char *value) {
    (void)arena;
    if (!read_count(value, '\0', &options->jobs))
        return "a whole number";
    cpu_set_t usable;
    if (options->jobs == 0)
        options->jobs =
            sched_getaffinity(0, sizeof usable, &usable) == 0 ? (unsigned)CPU_COUNT(&usable) : 1;
    if (options->jobs > MOST_JOBS)
        options->jobs = MOST_JOBS;
    return NULL;
}

static const char *set_data_model(hp_arena *arena, hp_options *options, const char *value) {
    HP_PUSH(arena, options->compiler_flags, *value == 'I' ? "-m32" : "-m64");
    return hp_matches(value, "ILP32 LP64") ? NULL : "'ILP32' or 'LP64'";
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
    bool adds; /* each value is added to the others */
} option;

static const option table[] = {
    {"-p", HP_DATABASE_OPTION, "take files and flags from this compile_commands.json or its folder",
     .value = "BUILD", .offset = offsetof(hp_options, database)},
    {"--entry", HP_PROGRAM_OPTIONS, "start here; the default is main, or every exported function",
     .value = "NAME", .set = add_entry, .adds = true},
    {"--malloc-never-fails", HP_PROGRAM_OPTIONS, "assume that every allocation succeeds",
     .offset = offsetof(hp_options, malloc_never_fails)},
    {"--disable", HP_PROGRAM_OPTIONS, "do not run these checks", .value = "CHECK,...",
     .set = disable_checks, .adds = true},
    {"--config", HP_PROGRAM_OPTIONS | HP_MERGE_OPTIONS,
     "read this in place of the nearest .heapproof.json", .value = "FILE",
     .offset = offsetof(hp_options, config)},
    {"--exclude", HP_PROGRAM_OPTIONS | HP_MERGE_OPTIONS, "report nothing in these files",
     .value = "GLOB", .set = add_exclusion, .adds = true},
    {"--baseline", HP_PROGRAM_OPTIONS | HP_MERGE_OPTIONS,
     "leave out the findings that this JSON report has", .value = "REPORT",
     .offset = offsetof(hp_options, baseline)},
    {"--shard", HP_DIVISION_OPTIONS, "do the Kth of N parts of the work, for 'merge' to join",
     .value = "K/N", .set = set_shard},
    {"--jobs", HP_DIVISION_OPTIONS, "analyse N files or functions at once; 0 for all processors",
     .value = "N", .set = set_jobs},
    {"--cache", HP_CACHE_OPTIONS, "keep results there, and reuse those of unchanged code",
     .value = "DIR", .offset = offsetof(hp_options, cache)},
    {"--cache-size", HP_CACHE_OPTIONS, "keep the cache below this; the default is 1024",
     .value = "MB", .set = set_cache_size},
    {"--props", HP_TVP_OPTIONS, "read TVLA properties from this file", .value = "FILE",
     .offset = offsetof(hp_options, properties)},
    {"--join", HP_TVP_OPTIONS, "relational, partial (the default) or single-structure",
     .value = "rel|part|ind", .set = set_join},
    {"-D", HP_TVP_OPTIONS, "define a macro in the specification", .value = "NAME[=TEXT]",
     .set = add_macro, .adds = true},
    {"--tvs", HP_TVP_OPTIONS, "write the structures there, as TVS", .value = "PATH",
     .offset = offsetof(hp_options, tvs)},
    {"--summaries", HP_LOWER_OPTIONS, "show the heaps that this function is given and returns",
     .value = "FUNCTION", .offset = offsetof(hp_options, summaries)},
    {"--dot", HP_TVP_OPTIONS | HP_LOWER_OPTIONS, "write them there as Graphviz pictures",
     .value = "PATH", .offset = offsetof(hp_options, dot)},
    {"--strict", HP_ANALYSIS_OPTIONS | HP_MERGE_OPTIONS, "whatever is not proved is a warning too",
     .offset = offsetof(hp_options, strict)},
    {"--remarks", HP_REMARKS_OPTION, "also show what terminates, and where to free",
     .offset = offsetof(hp_options, remarks)},
    {"--fix", HP_FIX_OPTION, "edit the files to free what leaks, and report what is left",
     .offset = offsetof(hp_options, fix)},
    {"--reproducer", HP_RUN_OPTIONS, "write there a C program that replays each defect",
     .value = "DIR", .offset = offsetof(hp_options, reproducer)},
    {"--property", HP_RUN_OPTIONS, "check this property of SV-COMP, and end with the answer",
     .value = "FILE", .offset = offsetof(hp_options, property)},
    {"--data-model", HP_RUN_OPTIONS, "ILP32 or LP64: the same as the flag -m32 or -m64",
     .value = "MODEL", .set = set_data_model},
    {"--witness", HP_RUN_OPTIONS, "if the property is violated, write a GraphML witness there",
     .value = "PATH", .offset = offsetof(hp_options, witness)},
    {"--timeout", HP_ANALYSIS_OPTIONS, "leave unproved what is unfinished by then",
     .value = "SECONDS", .set = set_timeout},
    {"--max-memory", HP_ANALYSIS_OPTIONS, "leave unproved what needs more memory", .value = "MB",
     .set = set_memory},
    {"--format", HP_FORMAT_OPTION, "text (the default), json, sarif, plist or html",
     .value = "FORMAT", .set = set_format},
    {"--pictures", HP_DIVISION_OPTIONS, "put heap pictures in a JSON report, for a merge into HTML",
     .offset = offsetof(hp_options, pictures)},
    {"--color", HP_FORMAT_OPTION, "auto (on a terminal, the default), always or never",
     .value = "WHEN", .set = set_colour},
    {"-o", HP_OUTPUT_OPTION, "write there instead of to standard output", .value = "PATH",
     .set = set_output},
    {"--help", 0, "show this help", .offset = offsetof(hp_options, help)},
};

static_assert(HP_COUNT(table) <= 64, "hp_options.given has a bit for each");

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

static uint64_t bit_of(const option *chosen) {
    return UINT64_C(1) << (chosen - table);
}

static const char *apply(hp_arena *arena, const option *chosen, hp_options *options,
                         const char *value) {
    if (chosen->set)
        return chosen->set(arena, options, value);
    if (chosen->value)
        *(const char **)((char *)options + chosen->offset) = value;
    else
        *(bool *)((char *)options + chosen->offset) = true;
    return NULL;
}

const char *hp_add_setting(hp_arena *arena, hp_options *options, const char *name,
                           const char *value) {
    const char *spelling = hp_format(arena, "--%s", name);
    const option *found = find_option(spelling, strlen(spelling), ~0U);
    assert(found);
    bool overruled = !found->adds && options->given & bit_of(found);
    return apply(arena, found, overruled ? &(hp_options){0} : options, value);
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
    options->given |= bit_of(found);
    if (!found->value)
        return value ? hp_format(arena, "option '%s' takes no value", found->name)
                     : apply(arena, found, options, NULL);
    if (!value && (*cursor)[1] && strncmp((*cursor)[1], "--", 2) != 0)
        value = *++*cursor;
    if (!value || !*value)
        return hp_format(arena, "option '%s' needs a value: %s", found->name, found->value);
    const char *expected = apply(arena, found, options, value);
    if (expected)
        return hp_format(arena, "bad value '%s' for '%s': expected %s", value, found->name,
                         expected);
    return NULL;
}

const char *hp_parse_options(hp_arena *arena, unsigned groups, char *const *arguments,
                             hp_options *options) {
    *options = (hp_options){
        .checks = HP_ALL_CHECKS, .jobs = 1, .cache_size = (size_t)USUAL_CACHE_MEGABYTES * MEGABYTE};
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
