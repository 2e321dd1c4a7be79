/* The JSON format, which docs/json.md describes. */
#ifndef HP_JSON_H
#define HP_JSON_H

#include <stdio.h>

#include "frontend/report/report.h"

enum { HP_JSON_VERSION = 1 };

/* Writes valid UTF-8 whatever bytes the report holds. The caller checks `out` for errors. */
void hp_write_json(const hp_report *report, FILE *out);

#endif
