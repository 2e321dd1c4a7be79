/* From parsed C to instructions. */
#ifndef HP_LOWER_H
#define HP_LOWER_H

#include "frontend/lower/ir.h"

/* Fills in `module`, which has an arena, with the functions of the files and all that they use.
 * Returns NULL, or a message if the files cannot be one program. */
const char *hp_lower(hp_module *module, const CXTranslationUnit *units, unsigned count);

#endif
