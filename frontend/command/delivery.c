#include "frontend/command/delivery.h"

#include "frontend/command/folder.h"
#include "frontend/command/output.h"
#include "frontend/report/json.h"
#include "frontend/report/plist.h"
#include "frontend/report/sarif.h"
#include "frontend/report/text.h"
#include "frontend/report/utf8.h"
#include "frontend/system/paths.h"
#include "frontend/system/terminal.h"

bool hp_can_deliver(const hp_options *options) {
    return options->format == HP_FORMAT_HTML ? hp_folder_is_allowed(options->output)
                                             : hp_output_is_allowed(options);
}

static hp_status status_of(const hp_options *options, const hp_report *report) {
    if (report->unchecked.count)
        return HP_EXIT_BAD_INPUT;
    bool failed = options->strict ? report->verdict != HP_PROVED : report->verdict == HP_DEFECT;
    return failed ? HP_EXIT_DEFECT : HP_EXIT_OK;
}

/* The repository that the command runs in; or if the code lies elsewhere, that of the code. */
static const char *root_for(const hp_report *report) {
    hp_arena *arena = report->arena;
    const char *here = hp_absolute_path(arena, ".");
    const char *root = hp_repository_of(arena, here);
    if (!report->functions.count)
        return root ? root : here;
    for (unsigned i = 0; root && i < report->functions.count; i++)
        if (hp_is_within(hp_absolute_path(arena, report->functions.items[i].place.file), root))
            return root;
    const char *file = hp_absolute_path(arena, report->functions.items[0].place.file);
    root = hp_repository_of(arena, hp_folder_of(arena, file));
    return root ? root : here;
}

static hp_export export_for(const hp_options *options, const hp_report *report) {
    return (hp_export){options->strict, options->remarks, root_for(report), hp_absolute_path};
}

static bool is_coloured(const hp_options *options, FILE *out) {
    return options->colour == HP_COLOUR_AUTO ? hp_wants_colour(out)
                                             : options->colour == HP_COLOUR_ALWAYS;
}

static hp_status deliver_site(const hp_options *options, const hp_report *report) {
    hp_site site = hp_make_site(report);
    if (!hp_store_site(options->output, &site))
        return HP_EXIT_BAD_INPUT;
    if (site.problem)
        (void)fprintf(stderr, "heapproof: warning: the report has no pictures: %s\n", site.problem);
    hp_write_count(report, is_coloured(options, stdout), stdout);
    (void)printf(
        "heapproof: the report is in %s\n",
        hp_printable(report->arena, hp_path_in(report->arena, options->output, "index.html")));
    return status_of(options, report);
}

hp_status hp_deliver(const hp_options *options, const hp_report *report) {
    if (options->format == HP_FORMAT_HTML)
        return deliver_site(options, report);
    FILE *out = hp_output_open(options);
    if (!out)
        return HP_EXIT_BAD_INPUT;
    switch (options->format) {
    case HP_FORMAT_TEXT:
        hp_write_text(report, options->strict, options->remarks, is_coloured(options, out), out);
        break;
    case HP_FORMAT_SARIF:
        hp_write_sarif(report, export_for(options, report), out);
        break;
    case HP_FORMAT_PLIST:
        hp_write_plist(report, export_for(options, report), out);
        break;
    default:
        hp_write_json(report, out);
        break;
    }
    return hp_output_close(options, out, status_of(options, report));
}
