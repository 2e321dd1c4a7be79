/* A report as the list of compiler diagnostics that a person reads. The text format and the
 * plugin both show this list, so they use the same words. */
#ifndef HP_DIAGNOSTICS_H
#define HP_DIAGNOSTICS_H

#include "frontend/report/patch.h"

/* A note belongs to the nearest diagnostic before it that is not one. */
typedef enum {
    HP_SEVERITY_NOTE,
    HP_SEVERITY_REMARK,
    HP_SEVERITY_WARNING,
    HP_SEVERITY_ERROR
} hp_severity;

typedef struct {
    hp_severity severity;
    hp_place place; /* with no file if it is about the run as a whole */
    const char *message;
    hp_fixits fixits;
} hp_diagnostic;

typedef HP_VECTOR(hp_diagnostic) hp_diagnostics;

/* What to make of the parts of a program that are neither proved nor a defect. */
typedef enum { HP_HIDE_DOUBTS, HP_REMARK_ON_DOUBTS, HP_WARN_OF_DOUBTS } hp_doubts;

const char *hp_severity_name(hp_severity severity);

/* The defects with their traces and fixes, then the doubts. The list lives in the report's arena.
 */
hp_diagnostics hp_report_diagnostics(const hp_report *report, hp_doubts doubts);

/* Appends the findings of level HP_LEVEL_REMARK. */
void hp_add_remarks(const hp_report *report, hp_diagnostics *list);

/* Why a function that is `unproved` or `conditional` is not simply proved. */
const char *hp_doubt_message(hp_arena *arena, const hp_function_result *function);

/* Notes that stand by themselves, such as on comments that silence nothing. They hold only for a
 * whole program, so the plugin, which sees one file, does not show them. */
hp_diagnostics hp_report_notes(const hp_report *report);

#endif
