/* Structures as Graphviz pictures. */
#ifndef HP_TVP_PICTURE_H
#define HP_TVP_PICTURE_H

#include <stdio.h>

#include "core/structure.h"

/* One graph. A summary node has two borders, a unique predicate is an arrow to its node, and
 * whatever is 1/2 is dashed. */
void hp_write_picture(FILE *out, const hp_structure *s, const char *title);

#endif
