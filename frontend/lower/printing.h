/* The arguments of the functions that print. Printing is harmless if its strings are literals and
 * its stream is `stdout` or `stderr`; anything else makes `call` unsupported. */
#ifndef HP_PRINTING_H
#define HP_PRINTING_H

#include "frontend/lower/builder.h"

void hp_lower_stream(hp_builder *b, CXCursor call, CXCursor stream);
void hp_lower_printed_string(hp_builder *b, CXCursor call, CXCursor string);

/* `variable` may be given a new value, which is unsupported if it is one of those streams. */
void hp_refuse_stream_change(hp_builder *b, CXCursor variable);

/* The argument at `index` is a format of `printf`, and the rest are its values. */
void hp_lower_format(hp_builder *b, CXCursor call, unsigned index);

#endif
