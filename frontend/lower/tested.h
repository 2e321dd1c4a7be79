/* Whether a function evidently tests what one of its calls returns. This only picks between two
 * sound models, so it may be wrong either way. */
#ifndef HP_TESTED_H
#define HP_TESTED_H

#include "frontend/lower/cursor.h"

bool hp_is_result_tested(CXCursor function, CXCursor call);

#endif
