/* A heap picture in Graphviz's language. */
#ifndef HP_DOT_H
#define HP_DOT_H

#include <stdbool.h>
#include <stdio.h>

/* `heap` may come from any JSON report. Writes nothing, and returns false, if it has nothing to
 * show. */
bool hp_write_dot(const char *heap, FILE *out);

#endif
