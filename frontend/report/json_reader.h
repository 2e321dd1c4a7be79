/* Reading back the JSON format, as this release or an earlier one wrote it. */
#ifndef HP_JSON_READER_H
#define HP_JSON_READER_H

#include <stdio.h>

#include "frontend/report/report.h"

/* What to do with a finding whose check or level only a later release knows. */
typedef enum { HP_REFUSE_UNKNOWN, HP_SKIP_UNKNOWN } hp_unknown_findings;

/* Fills in `report`, which has an arena and is otherwise empty. Returns NULL, or what is wrong. */
const char *hp_read_json(FILE *in, hp_unknown_findings unknown, hp_report *report);

/* The same for the file at `path`, which the message names. */
const char *hp_read_json_file(const char *path, hp_unknown_findings unknown, hp_report *report);

#endif
