#include "frontend/project/project.h"

#include "core/budget.h"
#include "frontend/cache/packed_report.h"
#include "frontend/command/analysis.h"
#include "frontend/command/exclusion.h"
#include "frontend/command/parse.h"
#include "frontend/command/recall.h"
#include "frontend/report/baseline.h"
#include "frontend/report/merge.h"
#include "frontend/system/paths.h"
#include "frontend/system/pool.h"
#include "frontend/system/status.h"
#include "frontend/system/watchdog.h"

static bool has_entries(const hp_project *project) {
    const hp_strings *entries = &project->options.entries;
    for (unsigned i = 0; i < entries->count; i++) {
        bool found = false;
        for (unsigned u = 0; u < project->units.count; u++)
            found |= hp_has_word(project->units.items[u]->linkage.functions, entries->items[i]);
        if (!found) {
            (void)hp_reject("there is no function '%s' to start at", entries->items[i]);
            return false;
        }
    }
    return true;
}

static hp_share share_of(const hp_project *project) {
    hp_strings *files = HP_NEW_ARRAY(project->arena, hp_strings, project->programs.count);
    for (unsigned p = 0; p < project->programs.count; p++)
        for (unsigned i = 0; i < project->programs.items[p].units.count; i++)
            HP_PUSH(project->arena, files[p], project->programs.items[p].units.items[i]->source);
    return hp_share_of(project->arena, &project->options, files, project->programs.count);
}

bool hp_project_prepare(hp_arena *arena, const hp_options *options, hp_project *project) {
    *project = (hp_project){.arena = arena, .options = *options, .start = hp_now()};
    CXIndex index = hp_new_index();
    const hp_cache *cache = hp_cache_for(arena, options);
    project->reader = (hp_unit_reader){arena, index, &project->options, cache,
                                       hp_sources_new(arena, cache, index, options->overlay)};
    const char *file = hp_database_file(arena, options->database);
    hp_compilations compilations = hp_read_database(arena, file, options->operands);
    if (!compilations.count ||
        !hp_configure(arena, hp_folder_of(arena, compilations.items[0].source), &project->options,
                      &project->config))
        return false;
    hp_limit_watches(project->options.seconds);
    project->units = hp_make_units(&project->reader, compilations);
    project->programs = hp_link_programs(arena, project->units, options->entries);
    HP_PUSH(arena, project->inputs, file);
    for (unsigned i = 0; i < project->units.count; i++)
        HP_PUSH(arena, project->inputs, project->units.items[i]->source);
    project->parse_seconds = hp_now() - project->start;
    if (!has_entries(project))
        return false;
    project->share = share_of(project);
    return true;
}

/* The ways in which what we analyse may differ from what the build makes. */
static hp_strings caveats_of(hp_arena *arena, const hp_linked_program *program) {
    hp_strings caveats = {0};
    for (unsigned i = 0; i < program->units.count; i++) {
        const hp_unit *unit = program->units.items[i];
        const char *caveat = NULL;
        if (unit->broken)
            caveat = hp_format(arena, "'%s', which does not compile, changes nothing here",
                               hp_shown_path(arena, unit->source));
        else if (unit->dialect->lost)
            caveat = hp_format(arena, "'%s', which Clang cannot follow, changes nothing here",
                               unit->dialect->lost);
        if (caveat && !hp_has_word(caveats, caveat))
            HP_PUSH(arena, caveats, caveat);
    }
    if (program->ambiguous.count)
        HP_PUSH(arena, caveats,
                hp_format(arena,
                          "whichever of the files that define '%s' is linked changes nothing here",
                          program->ambiguous.items[0]));
    return caveats;
}

static void assume(hp_report *report, const char *caveat) {
    for (unsigned i = 0; i < report->functions.count; i++) {
        hp_function_result *function = &report->functions.items[i];
        if (function->verdict <= HP_CONDITIONAL) {
            function->verdict = HP_CONDITIONAL;
            HP_PUSH(report->arena, function->assumptions, caveat);
        }
    }
    if (report->verdict == HP_PROVED)
        report->verdict = HP_CONDITIONAL;
}

typedef HP_VECTOR(unsigned) numbers;

/* The programs of the share, as they are dealt out. */
typedef struct {
    hp_project *project;
    numbers order;
    unsigned start; /* in `order`, of those that are being done */
    unsigned side_by_side, jobs_each;
    unsigned *first_use; /* by the index of a unit: the first program that has it, in any shard */
    unsigned *last_use;  /* and the position in `order` of the last */
} plan;

typedef struct {
    const plan *plan;
    unsigned number;
} turn;

/* Gives the analysis the units of its program that compile. */
static void list_units(hp_analysis *analysis, bool with_trees) {
    const turn *t = analysis->context;
    const hp_project *project = t->plan->project;
    hp_units units = project->programs.items[t->number].units;
    hp_arena *arena = analysis->report.arena;
    CXTranslationUnit *trees = HP_NEW_ARRAY(arena, CXTranslationUnit, units.count);
    bool *elsewhere = HP_NEW_ARRAY(arena, bool, units.count);
    hp_recipe *recipes = HP_NEW_ARRAY(arena, hp_recipe, units.count);
    unsigned count = 0;
    for (unsigned i = 0; i < units.count; i++) {
        hp_unit *unit = units.items[i];
        if (unit->broken || (with_trees && !hp_load_unit(&project->reader, unit)))
            continue;
        elsewhere[count] = t->plan->first_use[unit->index] < t->number;
        recipes[count] = hp_recipe_of(unit);
        trees[count++] = unit->tree;
    }
    analysis->recipes = recipes;
    analysis->request.units = with_trees ? trees : NULL;
    analysis->request.unit_count = count;
    analysis->request.judged_elsewhere = elsewhere;
}

static bool load_units(hp_analysis *analysis) {
    list_units(analysis, true);
    return true;
}

static hp_c_request request_for(const plan *p, unsigned position) {
    const hp_project *project = p->project;
    const hp_linked_program *program = &project->programs.items[p->order.items[position]];
    hp_c_request request = hp_request_of(&project->options, hp_now() - project->start);
    request.declared = project->config.declared;
    request.entries = program->entries.items;
    request.entry_count = program->entries.count;
    request.jobs = p->jobs_each;
    request.cache = project->reader.cache;
    unsigned rounds = ((p->order.count - position - 1) / p->side_by_side) + 1;
    request.seconds /= rounds; /* one must not starve the rest */
    return request;
}

static void leave_unchecked(hp_report *report, const hp_unit *unit) {
    const char *name = hp_shown_path(report->arena, unit->source);
    if (hp_has_word((hp_strings){report->unchecked.items, report->unchecked.count, 0}, name))
        return;
    HP_PUSH(report->arena, report->unchecked, name);
    if (report->verdict < HP_UNPROVED)
        report->verdict = HP_UNPROVED;
}

/* One that is excluded matters only to the programs that need it, which say so. */
static void list_broken(const hp_project *project, hp_report *report, hp_units units) {
    for (unsigned i = 0; i < units.count; i++)
        if (units.items[i]->broken && !hp_is_excluded(&project->options, units.items[i]->source))
            leave_unchecked(report, units.items[i]);
}

/* The result depends on no other program's. */
static void check_program(void *context, unsigned piece, hp_packer *result) {
    const plan *p = context;
    hp_project *project = p->project;
    unsigned position = p->start + piece;
    turn t = {p, p->order.items[position]};
    const hp_linked_program *program = &project->programs.items[t.number];
    hp_analysis analysis = {.options = project->options,
                            .request = request_for(p, position),
                            .report = {.arena = result->arena, .checks = project->options.checks},
                            .index = project->reader.index,
                            .load = load_units,
                            .context = &t};
    hp_report *report = &analysis.report;
    list_units(&analysis, false);
    if (!hp_analysis_run(&analysis))
        leave_unchecked(report, program->units.items[0]);
    hp_strings caveats = caveats_of(report->arena, program);
    for (unsigned i = 0; i < caveats.count; i++)
        assume(report, caveats.items[i]);
    list_broken(project, report, program->units);
    hp_pack_report(result, report);
    hp_pack_costs(result, report);
    for (unsigned i = 0; i < project->units.count; i++)
        if (project->units.items[i]->tree && p->last_use[i] <= position)
            hp_unload_unit(project->units.items[i]);
}

static uint64_t weight_of(const hp_linked_program *program) {
    uint64_t functions = 0;
    for (unsigned i = 0; i < program->units.count; i++)
        functions += program->units.items[i]->linkage.functions.count;
    return functions;
}

/* First come the programs that would leave other jobs idle. Returns how many those are. */
static unsigned put_in_order(plan *p) {
    const hp_project *project = p->project;
    hp_share share = project->share;
    uint64_t total = 0;
    for (unsigned n = share.begin; n < share.end; n++)
        total += weight_of(&project->programs.items[n]);
    numbers small = {0};
    for (unsigned n = share.begin; n < share.end; n++) {
        bool large = project->options.jobs > 1 &&
                     weight_of(&project->programs.items[n]) * project->options.jobs * 2 > total;
        HP_PUSH(project->arena, *(large ? &p->order : &small), n);
    }
    for (unsigned i = 0; i < small.count; i++)
        HP_PUSH(project->arena, p->order, small.items[i]);
    return p->order.count - small.count;
}

static void find_uses(plan *p) {
    const hp_project *project = p->project;
    p->first_use = HP_NEW_ARRAY(project->arena, unsigned, project->units.count);
    p->last_use = HP_NEW_ARRAY(project->arena, unsigned, project->units.count);
    for (unsigned n = project->programs.count; n-- > 0;)
        for (unsigned i = 0; i < project->programs.items[n].units.count; i++)
            p->first_use[project->programs.items[n].units.items[i]->index] = n;
    for (unsigned k = 0; k < p->order.count; k++) {
        hp_units units = project->programs.items[p->order.items[k]].units;
        for (unsigned i = 0; i < units.count; i++)
            p->last_use[units.items[i]->index] = k;
    }
}

/* Does those from `p->start` to `end`. `reports` go by the numbers of the programs. */
static void check_programs(plan *p, unsigned end, hp_bytes *reports) {
    const hp_bytes *made =
        hp_share_out(p->project->arena, &(hp_work){check_program, p, end - p->start, "programs"},
                     p->side_by_side);
    for (; p->start < end; p->start++)
        reports[p->order.items[p->start]] = *made++;
}

static void check_share(hp_project *project, hp_merger *merger) {
    hp_bytes *reports = HP_NEW_ARRAY(project->arena, hp_bytes, project->programs.count);
    plan p = {project, .side_by_side = 1, .jobs_each = project->options.jobs};
    unsigned large = put_in_order(&p);
    find_uses(&p);
    check_programs(&p, large, reports);
    p.side_by_side = project->options.jobs;
    p.jobs_each = 1;
    check_programs(&p, p.order.count, reports);
    for (unsigned n = project->share.begin; n < project->share.end; n++) {
        hp_report part = {.arena = hp_arena_new()};
        hp_packer packed = hp_unpacker(part.arena, reports[n]);
        hp_pack_report(&packed, &part);
        hp_pack_costs(&packed, &part);
        hp_merge_report(merger, &part);
        hp_arena_delete(part.arena);
    }
}

hp_report hp_project_run(hp_project *project) {
    hp_report report = {.arena = project->arena,
                        .checks = project->options.checks,
                        .shard = project->share.shard,
                        .parse_seconds = project->parse_seconds};
    list_broken(project, &report, project->units);
    check_share(project, &(hp_merger){.report = &report, .name_of = hp_shown_path});
    hp_apply_baseline(&report, &project->config.baseline);
    for (unsigned i = 0; i < report.unchecked.count; i++)
        (void)hp_reject("'%s' was not checked", report.unchecked.items[i]);
    return report;
}

void hp_project_close(hp_project *project) {
    for (unsigned i = 0; i < project->units.count; i++)
        hp_unload_unit(project->units.items[i]);
    clang_disposeIndex(project->reader.index);
    project->reader.index = NULL;
}
