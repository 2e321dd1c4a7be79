/* Heap pictures as SVG, laid out by Graphviz's `dot`. */
#ifndef HP_DIAGRAM_H
#define HP_DIAGRAM_H

#include "core/arena.h"

/* An `svg` element for each of the heaps, which are as in a note. It is NULL for one that is NULL
 * or empty, and for all once `*problem` is set. */
const char **hp_draw_heaps(hp_arena *arena, const char *const *heaps, unsigned count,
                           const char **problem);

/* The key to the pictures' colours and lines, as HTML. */
extern const char hp_scene_key[], hp_shape_key[];

#endif
