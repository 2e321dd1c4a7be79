#include "frontend/project/project.h"

#include "core/budget.h"
#include "frontend/command/analysis.h"
#include "frontend/command/exclusion.h"
#include "frontend/command/parse.h"
#include "frontend/command/workers.h"
#include "frontend/report/baseline.h"
#include "frontend/report/merge.h"
#include "frontend/system/paths.h"
#include "frontend/system/status.h"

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
    *project = (hp_project){
        .arena = arena, .options = *options, .index = hp_new_index(), .start = hp_now()};
    const char *file = hp_database_file(arena, options->database);
    hp_compilations compilations = hp_read_database(arena, file, options->operands);
    if (!compilations.count)
        return false;
    project->units = hp_make_units(arena, project->index, compilations, options->compiler_flags,
                                   options->overlay);
    project->programs = hp_link_programs(arena, project->units, options->entries);
    HP_PUSH(arena, project->inputs, file);
    for (unsigned i = 0; i < project->units.count; i++)
        HP_PUSH(arena, project->inputs, project->units.items[i]->source);
    project->parse_seconds = hp_now() - project->start;
    if (!has_entries(project) ||
        !hp_configure(arena, hp_folder_of(arena, project->units.items[0]->source),
                      &project->options, &project->config))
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

/* By the index of a unit, whether a program before this one has it, in any shard. */
static const bool *met_before(const hp_project *project, hp_arena *arena, unsigned number) {
    bool *met = HP_NEW_ARRAY(arena, bool, project->units.count);
    for (unsigned p = 0; p < number; p++)
        for (unsigned i = 0; i < project->programs.items[p].units.count; i++)
            met[project->programs.items[p].units.items[i]->index] = true;
    return met;
}

static hp_c_request request_for(hp_project *project, hp_arena *arena, unsigned number,
                                hp_recipe *recipes) {
    const bool *judged = met_before(project, arena, number);
    const hp_linked_program *program = &project->programs.items[number];
    CXTranslationUnit *trees = HP_NEW_ARRAY(arena, CXTranslationUnit, program->units.count);
    bool *elsewhere = HP_NEW_ARRAY(arena, bool, program->units.count);
    unsigned count = 0;
    for (unsigned i = 0; i < program->units.count; i++) {
        hp_unit *unit = program->units.items[i];
        if (!unit->broken && hp_load_unit(arena, project->index, unit)) {
            elsewhere[count] = judged[unit->index];
            recipes[count] = (hp_recipe){unit->source, unit->flags};
            trees[count++] = unit->tree;
        }
    }
    hp_c_request request = hp_request_of(&project->options, hp_now() - project->start);
    request.declared = project->config.declared;
    request.units = trees;
    request.unit_count = count;
    request.judged_elsewhere = elsewhere;
    request.entries = program->entries.items;
    request.entry_count = program->entries.count;
    unsigned rounds = ((project->share.end - number - 1) / project->options.jobs) + 1;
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

/* `turn` counts within the share. The result depends on no other program's. */
static void check_program(void *context, unsigned turn, hp_report *report) {
    hp_project *project = context;
    unsigned number = project->share.begin + turn;
    const hp_linked_program *program = &project->programs.items[number];
    double start = hp_now();
    hp_recipe *recipes = HP_NEW_ARRAY(report->arena, hp_recipe, program->units.count);
    hp_analysis analysis = {.options = project->options,
                            .request = request_for(project, report->arena, number, recipes),
                            .index = project->index,
                            .recipes = recipes};
    analysis.report = (hp_report){.arena = report->arena,
                                  .checks = project->options.checks,
                                  .parse_seconds = hp_now() - start};
    if (!hp_analysis_run(&analysis))
        leave_unchecked(&analysis.report, program->units.items[0]);
    *report = analysis.report;
    hp_strings caveats = caveats_of(report->arena, program);
    for (unsigned i = 0; i < caveats.count; i++)
        assume(report, caveats.items[i]);
    list_broken(project, report, program->units);
}

/* By the index of a unit, the number of the last program of the share that has it. */
static const unsigned *last_uses(const hp_project *project) {
    unsigned *last = HP_NEW_ARRAY(project->arena, unsigned, project->units.count);
    for (unsigned p = project->share.begin; p < project->share.end; p++)
        for (unsigned i = 0; i < project->programs.items[p].units.count; i++)
            last[project->programs.items[p].units.items[i]->index] = p;
    return last;
}

static void check_in_turn(hp_project *project, hp_merger *merger) {
    const unsigned *last = last_uses(project);
    for (unsigned p = project->share.begin; p < project->share.end; p++) {
        hp_report part = {.arena = hp_arena_new()};
        check_program(project, p - project->share.begin, &part);
        hp_merge_report(merger, &part);
        hp_arena_delete(part.arena);
        hp_units units = project->programs.items[p].units;
        for (unsigned i = 0; i < units.count; i++)
            if (last[units.items[i]->index] == p)
                hp_unload_unit(units.items[i]);
    }
}

hp_report hp_project_run(hp_project *project) {
    hp_report report = {.arena = project->arena,
                        .checks = project->options.checks,
                        .shard = project->share.shard,
                        .parse_seconds = project->parse_seconds};
    list_broken(project, &report, project->units);
    hp_merger merger = {.report = &report, .name_of = hp_shown_path};
    unsigned count = project->share.end - project->share.begin;
    if (project->options.jobs > 1 && count > 1) {
        const hp_report *parts =
            hp_make_reports(project->arena, count, project->options.jobs, check_program, project);
        for (unsigned i = 0; i < count; i++)
            hp_merge_report(&merger, &parts[i]);
    } else {
        check_in_turn(project, &merger);
    }
    hp_apply_baseline(&report, &project->config.baseline);
    for (unsigned i = 0; i < report.unchecked.count; i++)
        (void)hp_reject("'%s' was not checked", report.unchecked.items[i]);
    return report;
}

void hp_project_close(hp_project *project) {
    for (unsigned i = 0; i < project->units.count; i++)
        hp_unload_unit(project->units.items[i]);
    clang_disposeIndex(project->index);
    project->index = NULL;
}
