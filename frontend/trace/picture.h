/* A structure at a function's entry or exit, in the user's names, as text or for Graphviz. */
#ifndef HP_PICTURE_H
#define HP_PICTURE_H

#include <stdio.h>

#include "frontend/translate/translate.h"

typedef struct {
    FILE *out;
    bool dot;
    const hp_translation *translation;
    const hp_function *function;
    unsigned drawn; /* pictures so far, which makes the names of their nodes differ */
} hp_canvas;

/* With `dot`, it writes a cluster of a graph that the caller opens and closes. */
void hp_draw(hp_canvas *canvas, const char *title, const hp_structure *s, bool at_entry);

#endif
