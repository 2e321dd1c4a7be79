#include "frontend/command/competition.h"

#include <string.h>

#include "frontend/command/analysis.h"
#include "frontend/command/delivery.h"
#include "frontend/command/output.h"
#include "frontend/command/property.h"
#include "frontend/command/reproducers.h"
#include "frontend/report/graphml.h"
#include "frontend/system/paths.h"
#include "frontend/system/streams.h"

enum { HASH_DIGITS = 64 };

/* NULL if it cannot be had. */
static const char *hash_of(hp_arena *arena, const char *path) {
    const char *line =
        hp_output_of(arena, (const char *[]){"sha256sum", "-z", hp_real_path(arena, path), NULL});
    bool valid = line && strspn(line, "0123456789abcdef") == HASH_DIGITS;
    return valid ? hp_format(arena, "%.*s", HASH_DIGITS, line) : NULL;
}

static bool is_32_bit(CXTranslationUnit unit) {
    CXTargetInfo target = clang_getTranslationUnitTargetInfo(unit);
    int width = clang_TargetInfo_getPointerWidth(target);
    clang_TargetInfo_dispose(target);
    return width == 32;
}

static hp_options witness_output(const hp_options *options) {
    hp_options output = *options;
    output.output = options->witness;
    return output;
}

static hp_status store_witness(const hp_analysis *analysis, const hp_property *property,
                               const hp_finding *violation, hp_status status) {
    const char *program = analysis->options.operands.items[0];
    hp_witness_task task = {property->text, program, hash_of(analysis->report.arena, program),
                            is_32_bit(analysis->request.units[0])};
    if (!task.hash)
        return hp_reject("cannot write '%s': 'sha256sum' gives no hash of '%s'",
                         analysis->options.witness, program);
    hp_options output = witness_output(&analysis->options);
    FILE *out = hp_output_open(&output);
    if (!out)
        return HP_EXIT_BAD_INPUT;
    hp_write_graphml(&task, violation, out);
    return hp_output_close(&output, out, status);
}

hp_status hp_check_property(hp_arena *arena, const hp_options *given) {
    if (given->database || given->fix || given->shard.count || given->entries.count ||
        given->baseline)
        return hp_reject("'--property' cannot be used with '-p', '--fix', '--shard', '--entry' or "
                         "'--baseline'");
    hp_options options = *given;
    options.cache = NULL; /* the witness needs the syntax tree */
    hp_options witness = witness_output(given);
    hp_property property;
    hp_analysis analysis;
    if (!hp_adopt_property(arena, &options, &property) || !hp_output_is_allowed(&witness) ||
        !hp_analysis_prepare(arena, &options, &analysis) || !hp_can_deliver(&analysis.options))
        return HP_EXIT_BAD_INPUT;
    analysis.request.entry_count = 1; /* whatever the configuration adds */
    analysis.request.rules = property.rules;
    if (!hp_analysis_run(&analysis) || !hp_store_reproducers(&analysis.options, &analysis.report))
        return HP_EXIT_BAD_INPUT;
    hp_status status = hp_deliver(&analysis.options, &analysis.report);
    hp_answer answer = hp_answer_for(&property, &analysis.report);
    if (answer.violation && options.witness)
        status = store_witness(&analysis, &property, answer.violation, status);
    /* A report in another format must stay readable. */
    bool shared = !analysis.options.output && analysis.options.format != HP_FORMAT_TEXT;
    (void)fprintf(shared ? stderr : stdout, "%s\n", answer.text);
    return status;
}
