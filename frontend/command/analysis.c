#include "frontend/command/analysis.h"

#include <string.h>

#include "core/budget.h"
#include "frontend/command/comments.h"
#include "frontend/command/config.h"
#include "frontend/command/exclusion.h"
#include "frontend/command/parse.h"
#include "frontend/command/recall.h"
#include "frontend/report/baseline.h"
#include "frontend/report/merge.h"
#include "frontend/system/paths.h"
#include "frontend/system/status.h"
#include "frontend/system/terminal.h"
#include "frontend/system/watchdog.h"

/* A limit that is spent must not become 0, which means none. */
static double time_left(double limit, double spent) {
    if (limit == 0)
        return 0;
    return limit > spent ? limit - spent : 1e-9;
}

static void show_function(const char *name) {
    hp_show_progress("heapproof: analysing '%s'", name);
}

hp_c_request hp_request_of(const hp_options *options, double spent) {
    return (hp_c_request){
        .entries = options->entries.items,
        .entry_count = options->entries.count,
        .checks = options->checks,
        .malloc_never_fails = options->malloc_never_fails,
        .seconds = time_left(options->seconds, spent),
        .memory = options->memory,
        .pictures = options->pictures || options->format == HP_FORMAT_HTML,
        .runs = options->reproducer || options->property,
        .jobs = options->jobs,
        .announce = show_function,
    };
}

/* Returns whether each has a key. Without `trees` it only asks the cache. */
static bool make_recipes(hp_analysis *analysis, const CXTranslationUnit *trees) {
    hp_strings files = analysis->options.operands;
    hp_recipe *recipes = HP_NEW_ARRAY(analysis->report.arena, hp_recipe, files.count);
    bool known = files.count > 0;
    for (unsigned i = 0; i < files.count; i++) {
        recipes[i] = (hp_recipe){.path = files.items[i], .flags = analysis->options.compiler_flags};
        recipes[i].key = trees ? hp_remember_unit(analysis->context, &recipes[i], trees[i])
                               : hp_recall_unit(analysis->context, &recipes[i]);
        known &= hp_is_key(recipes[i].key);
    }
    analysis->recipes = recipes;
    return known;
}

static bool parse_operands(hp_analysis *analysis) {
    analysis->request.units =
        hp_parse_files(analysis->report.arena, analysis->index, &analysis->options);
    if (analysis->request.units)
        make_recipes(analysis, analysis->request.units);
    return analysis->request.units != NULL;
}

bool hp_analysis_prepare(hp_arena *arena, const hp_options *options, hp_analysis *analysis) {
    double start = hp_now();
    CXIndex index = hp_new_index();
    const hp_cache *cache = hp_cache_for(arena, options);
    *analysis = (hp_analysis){.options = *options,
                              .report = {.arena = arena},
                              .index = index,
                              .load = parse_operands,
                              .context = hp_sources_new(arena, cache, index, options->overlay)};
    hp_config config = {0};
    if (options->operands.count &&
        !hp_configure(arena, hp_folder_of(arena, options->operands.items[0]), &analysis->options,
                      &config))
        return false;
    hp_limit_watches(analysis->options.seconds);
    if (!make_recipes(analysis, NULL) && !parse_operands(analysis))
        return false;
    analysis->report.parse_seconds = hp_now() - start;
    const CXTranslationUnit *units = analysis->request.units;
    analysis->baseline = config.baseline;
    analysis->request = hp_request_of(&analysis->options, analysis->report.parse_seconds);
    analysis->request.units = units;
    analysis->request.unit_count = options->operands.count;
    analysis->request.declared = config.declared;
    analysis->request.cache = cache;
    return true;
}

/* The line is taken from what was parsed, which need not be what is on disk. */
static const char *fingerprint_of(hp_arena *arena, const hp_c_request *request,
                                  const hp_finding *finding) {
    for (unsigned i = 0; i < request->unit_count; i++) {
        CXTranslationUnit unit = request->units[i];
        CXFile file = clang_getFile(unit, finding->place.file);
        CXFile found = NULL;
        unsigned offset = 0;
        clang_getFileLocation(clang_getLocation(unit, file, finding->place.line, 1), &found, NULL,
                              NULL, &offset);
        size_t size = 0;
        const char *text = found ? clang_getFileContents(unit, found, &size) : NULL;
        if (text && offset <= size) {
            const char *end = memchr(text + offset, '\n', size - offset);
            return hp_fingerprint(arena, finding, text + offset,
                                  (end ? (size_t)(end - text) : size) - offset);
        }
    }
    return "";
}

static CXTranslationUnit parse_edited(const void *context, unsigned unit, hp_overlay edited) {
    const hp_analysis *analysis = context;
    hp_arena *arena = analysis->report.arena;
    hp_overlay all = {0};
    hp_strings paths = {0};
    for (unsigned i = 0; i < edited.count; i++) {
        HP_PUSH(arena, all, edited.items[i]);
        HP_PUSH(arena, paths, hp_absolute_path(arena, edited.items[i].name));
    }
    for (unsigned i = 0; i < analysis->options.overlay.count; i++) {
        hp_file_text file = analysis->options.overlay.items[i];
        if (!hp_has_word(paths, hp_absolute_path(arena, file.name)))
            HP_PUSH(arena, all, file);
    }
    hp_recipe recipe = analysis->recipes[unit];
    return hp_parse_quietly(analysis->index, recipe.path, recipe.flags, all);
}

static bool may_edit(const void *context, const char *file) {
    const hp_analysis *analysis = context;
    return !hp_is_excluded(&analysis->options, file);
}

static bool load(hp_analysis *analysis) {
    double start = hp_now();
    if (!analysis->request.units && !analysis->load(analysis))
        return false;
    double spent = hp_now() - start;
    analysis->report.parse_seconds += spent;
    analysis->request.seconds = time_left(analysis->request.seconds, spent);
    return true;
}

static bool analyse(hp_analysis *analysis, hp_report *found) {
    const hp_c_request *request = &analysis->request;
    analysis->request.parser = (hp_parser){parse_edited, may_edit, analysis};
    double start = hp_now();
    const char *problem = hp_c_check(request, found);
    found->analysis_seconds = hp_now() - start;
    hp_clear_progress();
    if (problem) {
        (void)hp_reject("%s", problem);
        return false;
    }
    for (unsigned i = 0; i < found->findings.count; i++)
        found->findings.items[i].fingerprint =
            fingerprint_of(found->arena, request, &found->findings.items[i]);
    hp_apply_comments(found, request->units, request->unit_count);
    if (request->seconds == 0 || found->analysis_seconds < request->seconds)
        hp_remember_report(analysis, found);
    return true;
}

bool hp_analysis_run(hp_analysis *analysis) {
    hp_report *report = &analysis->report;
    hp_report found = {.arena = report->arena};
    if (!hp_recall_report(analysis, &found) && !(load(analysis) && analyse(analysis, &found)))
        return false;
    /* Each file has its own copy of a header's static functions, which merging makes one. */
    hp_merge_report(&(hp_merger){.report = report}, &found);
    hp_apply_exclusions(&analysis->options, report);
    hp_apply_baseline(report, &analysis->baseline);
    return true;
}
