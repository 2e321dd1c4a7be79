/* Structures as text.
 *
 *     structure = "%n" "=" "{" { word } "}" "%p" "=" "{" { name "=" values } "}"
 *     values    = truth | "{" { tuple [ ":" truth ] } "}"
 *     tuple     = word | word "->" word | "(" { word } ")"
 *
 * The results of an analysis group them as `%location L = { ... }`, with a `%message "..."` before
 * some. That is read too, so that results can be the input of another run. */
#ifndef HP_TVP_TVS_H
#define HP_TVP_TVS_H

#include <stdio.h>

#include "core/structure.h"
#include "frontend/tvp/reader.h"

/* The list of all the structures up to the end of the file, in their order. */
hp_structure *hp_read_tvs(hp_reader *r, hp_store *store);

void hp_write_tvs(FILE *out, const hp_structure *s);

/* Writes `text` between quotes, with the escapes that TVS and Graphviz share. */
void hp_write_quoted(FILE *out, const char *text);

#endif
