/* Expressions in the user's own names, also where a macro wrote them. */
#ifndef HP_DESCRIBE_H
#define HP_DESCRIBE_H

#include "frontend/lower/cursor.h"

/* `cursor` as C text without casts, in single quotes; `otherwise` if it is long or unusual. */
const char *hp_describe(hp_arena *arena, CXCursor cursor, const char *otherwise);

#endif
