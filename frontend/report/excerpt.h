/* The source line under a diagnostic, with a caret and the range marked. */
#ifndef HP_EXCERPT_H
#define HP_EXCERPT_H

#include <stdio.h>

#include "frontend/report/report.h"

/* Line `number` of a regular file, without its ending, for the caller to free; or NULL. */
char *hp_read_line(const char *path, unsigned number);

/* Reads the line from disk; writes nothing if `place` is not in a regular file. */
void hp_print_excerpt(hp_place place, bool colour, FILE *out);

#endif
