/* The text format, which looks like a compiler's output. The caller checks `out` for errors. */
#ifndef HP_TEXT_H
#define HP_TEXT_H

#include <stdio.h>

#include "frontend/report/diagnostics.h"

/* One line, and for a warning or an error the source line too. */
void hp_print_diagnostic(const hp_diagnostic *diagnostic, bool colour, FILE *out);

/* The last line of the text. */
void hp_write_count(const hp_report *report, bool colour, FILE *out);

/* The defects, what was not proved (as warnings if `strict`), any `remarks` that are asked for,
 * and a closing count. */
void hp_write_text(const hp_report *report, bool strict, bool remarks, bool colour, FILE *out);

#endif
