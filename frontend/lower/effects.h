/* Whether an expression may be evaluated any number of times, or never, to the same end. */
#ifndef HP_EFFECTS_H
#define HP_EFFECTS_H

#include "frontend/lower/cursor.h"

bool hp_may_have_effect(CXCursor expression);

#endif
