/* The command's side of plugin_protocol.h. */
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "frontend/command/analysis.h"
#include "frontend/command/plugin_protocol.h"
#include "frontend/command/subcommands.h"
#include "frontend/report/diagnostics.h"
#include "frontend/system/streams.h"

static void write_fields(const char *kind, const hp_place *place, const char *text) {
    (void)printf("%s%c%s%c", kind, 0, place->file ? place->file : "", 0);
    (void)printf("%u%c%u%c%u%c%u%c", place->line, 0, place->column, 0, place->end_line, 0,
                 place->end_column, 0);
    (void)printf("%s%c", text, 0);
}

static void write_record(const hp_diagnostic *diagnostic) {
    write_fields(hp_severity_name(diagnostic->severity), &diagnostic->place, diagnostic->message);
    for (unsigned i = 0; i < diagnostic->fixits.count; i++)
        write_fields(HP_FIXIT_RECORD, &diagnostic->fixits.items[i].place,
                     diagnostic->fixits.items[i].text);
}

/* In a hurry if there are `first_lines`, as in hp_c_request. */
static hp_status answer(hp_arena *arena, const hp_options *options, const unsigned *first_lines) {
    bool hurried = first_lines != NULL;
    if (options->operands.count != 1)
        return hp_reject("this command is for the plugin's own use");
    (void)prctl(PR_SET_PDEATHSIG, SIGKILL); /* nobody else would read the answer */
    const char *file = options->operands.items[0];
    size_t size = 0;
    const char *text = hp_read_all(arena, STDIN_FILENO, &size);
    if (!text)
        return hp_reject("cannot read standard input: %s", strerror(errno));

    hp_analysis analysis;
    hp_options given = *options;
    given.cache = hurried ? NULL : given.cache;
    HP_PUSH(arena, given.overlay, (hp_file_text){file, text, size});
    if (!hp_analysis_prepare(arena, &given, &analysis))
        return HP_EXIT_BAD_INPUT;
    options = &analysis.options;
    bool strict = options->strict && !hurried;
    analysis.request.defects_only = !strict && !options->remarks;
    analysis.request.jobs = 1; /* a build has its own */
    analysis.request.hurried = hurried;
    analysis.request.first_lines = first_lines;
    if (!hp_analysis_run(&analysis))
        return HP_EXIT_BAD_INPUT;

    /* Doubts that come from a slow machine must not fail a build, nor pass in silence. */
    const hp_report *report = &analysis.report;
    bool overran = options->seconds > 0 && report->verdict != HP_PROVED &&
                   report->analysis_seconds >= analysis.request.seconds;
    bool warn = strict && !overran && report->verdict != HP_PROVED;
    hp_diagnostics list = hp_report_diagnostics(report, warn ? HP_WARN_OF_DOUBTS : HP_HIDE_DOUBTS);
    if (options->remarks)
        hp_add_remarks(report, &list);
    for (unsigned i = 0; i < list.count; i++)
        write_record(&list.items[i]);
    if (overran && !hurried)
        write_record(&(hp_diagnostic){
            .severity = HP_SEVERITY_REMARK,
            .message =
                hp_format(arena, "heapproof: '%s' was not checked to the end: out of time", file)});
    return HP_EXIT_OK;
}

hp_status hp_run_for_plugin(hp_arena *arena, const hp_options *options) {
    return answer(arena, options, NULL);
}

hp_status hp_run_for_editor(hp_arena *arena, const hp_options *options) {
    hp_options rest = *options;
    unsigned *lines = HP_NEW_ARRAY(arena, unsigned, rest.operands.count + 1);
    while (rest.operands.count > 1) {
        rest.operands.count--;
        lines[rest.operands.count - 1] =
            (unsigned)strtoul(rest.operands.items[rest.operands.count], NULL, 10);
    }
    return answer(arena, &rest, lines);
}
