#include "frontend/command/delivery.h"

#include "frontend/command/output.h"
#include "frontend/report/json.h"
#include "frontend/report/text.h"

bool hp_can_deliver(const hp_options *options) {
    return hp_output_is_allowed(options);
}

static hp_status status_of(const hp_options *options, const hp_report *report) {
    if (report->unchecked.count)
        return HP_EXIT_BAD_INPUT;
    bool failed = options->strict ? report->verdict != HP_PROVED : report->verdict == HP_DEFECT;
    return failed ? HP_EXIT_DEFECT : HP_EXIT_OK;
}

hp_status hp_deliver(const hp_options *options, const hp_report *report) {
    FILE *out = hp_output_open(options);
    if (!out)
        return HP_EXIT_BAD_INPUT;
    switch (options->format) {
    case HP_FORMAT_TEXT:
        hp_write_text(report, options->strict, out);
        break;
    case HP_FORMAT_JSON:
        hp_write_json(report, out);
        break;
    }
    return hp_output_close(options, out, status_of(options, report));
}
