/* Reading a variable that nothing changes straight from its initializer. A table of any length then
 * needs no object, and a varying subscript gives the choice of its elements.
 *
 * A variable counts as such if it is `const`, or if it is static and is used in no other way. The
 * second is only known in the end, so a function notes what it has relied on in `tables`. */
#ifndef HP_CONSTANTS_H
#define HP_CONSTANTS_H

#include "frontend/lower/builder.h"

/* Lowers `cursor` if it reads a scalar from such a variable, and says whether it does. */
bool hp_read_constant(hp_builder *b, CXCursor cursor, hp_value *result);

#endif
