/* Programs as text, for people who want to see what the engine is given. */
#ifndef HP_PRINT_H
#define HP_PRINT_H

#include <stdio.h>

#include "core/program.h"

/* The frontend's words for what the engine only knows by number. */
typedef struct {
    const char *(*alarm)(unsigned code);
    void (*edge)(FILE *out, const hp_edge *edge); /* a title, with no line end */
} hp_legend;

/* The vocabulary, the constraints, each procedure, and last the named actions, `fold` included. */
void hp_print_program(FILE *out, const hp_program *program, const hp_action *fold,
                      const hp_legend *legend);

#endif
