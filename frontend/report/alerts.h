/* A report as other tools list it: one alert for each warning of the text format, and for each
 * remark that is asked for. */
#ifndef HP_ALERTS_H
#define HP_ALERTS_H

#include "frontend/report/report.h"

/* A rule is a check, or one of these. */
enum {
    HP_RULE_UNPROVED = HP_CHECK_COUNT,
    HP_RULE_CONDITIONAL,
    HP_RULE_TERMINATES,
    HP_RULE_FREE_HERE,
    HP_RULE_COUNT
};

typedef struct {
    unsigned rule;
    hp_finding finding; /* its `check` means nothing unless that is the rule */
    const char *id;     /* unique in the report, and the same when lines move */
} hp_alert;

typedef HP_VECTOR(hp_alert) hp_alerts;

/* How a report is handed to other tools. */
typedef struct {
    bool strict, remarks;
    const char *root; /* the repository's folder, as `locate` would give it */
    const char *(*locate)(hp_arena *arena, const char *file); /* absolute, and without dots */
} hp_export;

const char *hp_rule_name(unsigned rule);
const char *hp_rule_summary(unsigned rule);

/* The list lives in the report's arena. */
hp_alerts hp_report_alerts(const hp_report *report, hp_export export);

#endif
