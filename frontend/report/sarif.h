/* SARIF 2.1.0, the OASIS format that code-scanning services read. */
#ifndef HP_SARIF_H
#define HP_SARIF_H

#include <stdio.h>

#include "frontend/report/alerts.h"

/* The caller checks `out` for errors. */
void hp_write_sarif(const hp_report *report, hp_export export, FILE *out);

#endif
