/* The arguments of `main`. Where the program leaves `argc` and `argv` as they are, `argv[k]` is a
 * string if k is below `argc`, and null if k equals it. */
#ifndef HP_ARGV_H
#define HP_ARGV_H

#include "frontend/lower/builder.h"

/* Lowers `cursor` if it reads such an argument at a constant index, and says whether it does. */
bool hp_read_program_argument(hp_builder *b, CXCursor cursor, hp_value *result);

#endif
