/* Source text and file names are bytes, which need not be UTF-8. */
#ifndef HP_UTF8_H
#define HP_UTF8_H

#include <stdbool.h>
#include <stdio.h>

#include "core/arena.h"

/* The length of the well-formed character that opens the string `text`; 0 if there is none. */
unsigned hp_utf8_length(const char *text);

/* A copy of `text` with U+FFFD for each byte that belongs to no well-formed character. */
const char *hp_utf8_repair(hp_arena *arena, const char *text);

/* Reads the byte-order mark that a file of JSON may open with. Returns NULL, or what is wrong with
 * the encoding that it shows. */
const char *hp_skip_order_mark(FILE *in);

/* Whether `text` opens with a character that a terminal would obey instead of showing. */
bool hp_is_control(const char *text);

/* A copy of `text` with `?` for each of those. */
const char *hp_printable(hp_arena *arena, const char *text);

#endif
