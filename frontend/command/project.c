#include "frontend/command/project.h"

#include "core/budget.h"
#include "frontend/command/analysis.h"
#include "frontend/command/config.h"
#include "frontend/command/parse.h"
#include "frontend/command/paths.h"
#include "frontend/command/status.h"
#include "frontend/report/merge.h"

static bool has_entries(const hp_project *project) {
    const hp_strings *entries = &project->options->entries;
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

bool hp_project_prepare(hp_arena *arena, const hp_options *options, hp_project *project) {
    *project = (hp_project){
        .arena = arena, .options = options, .index = hp_new_index(), .start = hp_now()};
    const char *file = hp_database_file(arena, options->database);
    hp_compilations compilations = hp_read_database(arena, file, options->operands);
    if (!compilations.count)
        return false;
    project->units = hp_make_units(arena, project->index, compilations, options->compiler_flags);
    project->programs = hp_link_programs(arena, project->units, options->entries);
    HP_PUSH(arena, project->inputs, file);
    for (unsigned i = 0; i < project->units.count; i++)
        HP_PUSH(arena, project->inputs, project->units.items[i]->source);
    project->parse_seconds = hp_now() - project->start;
    return has_entries(project) &&
           hp_read_config(arena, options->config, project->units.items[0]->source,
                          &project->declared);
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

/* `judged` has the units that an earlier program had. */
static hp_c_request request_for(hp_project *project, hp_arena *arena, unsigned number,
                                const bool *judged) {
    const hp_linked_program *program = &project->programs.items[number];
    CXTranslationUnit *trees = HP_NEW_ARRAY(arena, CXTranslationUnit, program->units.count);
    bool *elsewhere = HP_NEW_ARRAY(arena, bool, program->units.count);
    unsigned count = 0;
    for (unsigned i = 0; i < program->units.count; i++) {
        hp_unit *unit = program->units.items[i];
        if (!unit->broken && hp_load_unit(arena, project->index, unit)) {
            elsewhere[count] = judged[unit->index];
            trees[count++] = unit->tree;
        }
    }
    hp_c_request request = hp_request_of(project->options, hp_now() - project->start);
    request.declared = project->declared;
    request.units = trees;
    request.unit_count = count;
    request.judged_elsewhere = elsewhere;
    request.entries = program->entries.items;
    request.entry_count = program->entries.count;
    request.seconds /= project->programs.count - number; /* one must not starve the rest */
    return request;
}

static bool check_program(hp_project *project, unsigned number, const bool *judged,
                          hp_merger *merger) {
    hp_arena *arena = hp_arena_new();
    double start = hp_now();
    hp_analysis analysis = {.request = request_for(project, arena, number, judged)};
    analysis.report = (hp_report){.arena = arena, .parse_seconds = hp_now() - start};
    bool ran = hp_analysis_run(&analysis);
    if (ran) {
        hp_strings caveats = caveats_of(arena, &project->programs.items[number]);
        for (unsigned i = 0; i < caveats.count; i++)
            assume(&analysis.report, caveats.items[i]);
        hp_merge_report(merger, &analysis.report);
    }
    hp_arena_delete(arena);
    return ran;
}

/* By the index of a unit, the number of the last program that has it. */
static const unsigned *last_uses(const hp_project *project) {
    unsigned *last = HP_NEW_ARRAY(project->arena, unsigned, project->units.count);
    for (unsigned p = 0; p < project->programs.count; p++)
        for (unsigned i = 0; i < project->programs.items[p].units.count; i++)
            last[project->programs.items[p].units.items[i]->index] = p;
    return last;
}

static void leave_unchecked(hp_report *report, const hp_unit *unit) {
    const char *name = hp_shown_path(report->arena, unit->source);
    if (hp_has_word((hp_strings){report->unchecked.items, report->unchecked.count, 0}, name))
        return;
    (void)hp_reject("'%s' was not checked", name);
    HP_PUSH(report->arena, report->unchecked, name);
    if (report->verdict < HP_UNPROVED)
        report->verdict = HP_UNPROVED;
}

hp_report hp_project_run(hp_project *project) {
    hp_report report = {.arena = project->arena,
                        .checks = project->options->checks,
                        .parse_seconds = project->parse_seconds};
    hp_merger merger = {.report = &report, .name_of = hp_shown_path};
    bool *judged = HP_NEW_ARRAY(project->arena, bool, project->units.count);
    const unsigned *last = last_uses(project);
    for (unsigned p = 0; p < project->programs.count; p++) {
        hp_units units = project->programs.items[p].units;
        bool ran = check_program(project, p, judged, &merger);
        if (!ran)
            leave_unchecked(&report, units.items[0]);
        for (unsigned i = 0; i < units.count; i++) {
            judged[units.items[i]->index] |= ran;
            if (last[units.items[i]->index] == p)
                hp_unload_unit(units.items[i]);
        }
    }
    for (unsigned i = 0; i < project->units.count; i++)
        if (project->units.items[i]->broken)
            leave_unchecked(&report, project->units.items[i]);
    return report;
}
