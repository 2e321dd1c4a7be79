/* A source file as the lines of a page. */
#ifndef HP_SOURCE_H
#define HP_SOURCE_H

#include <stdio.h>

#include "frontend/report/report.h"

typedef struct {
    const char *text;
    size_t length;
    bool in_comment; /* at its start */
} hp_line;

typedef struct {
    const char *name;
    unsigned number;
    HP_VECTOR(hp_line) lines; /* none if it cannot be read */
} hp_source;

hp_source *hp_read_source(hp_arena *arena, const char *name);

/* Writes line `number`, from 1, with its comments, strings and keywords set off. `id` is that of
 * its element. The part of it that `marked` covers is marked, unless that is NULL. */
void hp_put_line(const hp_source *source, unsigned number, const char *id, const hp_place *marked,
                 FILE *out);

#endif
