#include "frontend/report/alerts.h"

#include <string.h>

#include "frontend/report/baseline.h"
#include "frontend/report/diagnostics.h"
#include "frontend/report/digest.h"
#include "frontend/report/explanations.h"
#include "frontend/report/names.h"
#include "frontend/report/remarks.h"

static hp_check remark_of(unsigned rule) {
    return rule == HP_RULE_TERMINATES ? HP_TERMINATES : HP_FREE_HERE;
}

const char *hp_rule_name(unsigned rule) {
    if (rule < HP_CHECK_COUNT)
        return hp_check_name((hp_check)rule);
    if (rule >= HP_RULE_TERMINATES)
        return hp_check_name(remark_of(rule));
    return hp_verdict_name(rule == HP_RULE_UNPROVED ? HP_UNPROVED : HP_CONDITIONAL);
}

const char *hp_rule_summary(unsigned rule) {
    if (rule < HP_CHECK_COUNT)
        return hp_explain((hp_check)rule)->summary;
    if (rule >= HP_RULE_TERMINATES)
        return hp_explain_remark(remark_of(rule))->summary;
    return rule == HP_RULE_UNPROVED ? "a function is not proved"
                                    : "a function is proved only under assumptions";
}

static hp_alert alert_for_doubt(hp_arena *arena, const hp_function_result *function) {
    hp_alert alert = {.rule =
                          function->verdict == HP_UNPROVED ? HP_RULE_UNPROVED : HP_RULE_CONDITIONAL,
                      .finding = {.level = HP_LEVEL_POSSIBLE,
                                  .place = function->place,
                                  .message = hp_doubt_message(arena, function),
                                  .function = function->name}};
    for (unsigned i = 0; i < function->assumptions.count; i++)
        HP_PUSH(
            arena, alert.finding.trace,
            (hp_note){.place = function->place,
                      .message = hp_format(arena, "assumed: %s", function->assumptions.items[i])});
    const char *rule = hp_rule_name(alert.rule);
    alert.finding.fingerprint = hp_fingerprint(arena, &alert.finding, rule, strlen(rule));
    return alert;
}

static bool stands_before(const hp_alert *a, const hp_alert *b) {
    hp_place one = a->finding.place;
    hp_place other = b->finding.place;
    int by_file = strcmp(one.file, other.file);
    if (by_file)
        return by_file < 0;
    if (one.line != other.line)
        return one.line < other.line;
    return one.column != other.column ? one.column < other.column : a < b;
}

/* Alerts with one fingerprint are told apart by their order in the source. */
static const char *id_of(hp_arena *arena, hp_alerts alerts, const hp_alert *alert) {
    const char *fingerprint = alert->finding.fingerprint;
    unsigned rank = 0;
    for (const hp_alert *other = alerts.items; other < alerts.items + alerts.count; other++)
        rank += strcmp(other->finding.fingerprint, fingerprint) == 0 && stands_before(other, alert);
    if (!rank)
        return fingerprint;
    return hp_digest_name(
        arena, hp_digest_text(HP_EMPTY_DIGEST, hp_format(arena, "%s %u", fingerprint, rank)));
}

hp_alerts hp_report_alerts(const hp_report *report, hp_export export) {
    hp_arena *arena = report->arena;
    bool doubts = export.strict && report->verdict != HP_PROVED;
    hp_alerts alerts = {0};
    for (unsigned i = 0; i < report->findings.count; i++) {
        hp_finding finding = report->findings.items[i];
        if (!*finding.fingerprint) /* from an earlier release */
            finding.fingerprint =
                hp_fingerprint(arena, &finding, finding.message, strlen(finding.message));
        if (finding.level == HP_LEVEL_DEFECT || (doubts && finding.level == HP_LEVEL_POSSIBLE))
            HP_PUSH(arena, alerts, (hp_alert){.rule = finding.check, .finding = finding});
        if (finding.level == HP_LEVEL_REMARK && export.remarks) {
            unsigned rule = finding.check == HP_TERMINATES ? HP_RULE_TERMINATES : HP_RULE_FREE_HERE;
            finding.fixits.count = 0; /* its leak has them, with the others that they need */
            HP_PUSH(arena, alerts, (hp_alert){.rule = rule, .finding = finding});
        }
    }
    for (unsigned i = 0; doubts && i < report->functions.count; i++) {
        const hp_function_result *function = &report->functions.items[i];
        if (function->verdict == HP_UNPROVED || function->verdict == HP_CONDITIONAL)
            HP_PUSH(arena, alerts, alert_for_doubt(arena, function));
    }
    for (unsigned i = 0; i < alerts.count; i++)
        alerts.items[i].id = id_of(arena, alerts, &alerts.items[i]);
    return alerts;
}
