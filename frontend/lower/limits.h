/* Functions so large that lowering them would take time or memory out of all proportion. */
#ifndef HP_LIMITS_H
#define HP_LIMITS_H

#include "frontend/lower/ir.h"

/* Each gives NULL, or the name of what is not supported. The first reads the function's syntax,
 * and the second its instructions. */
const char *hp_excess_depth(const hp_function *function);
const char *hp_excess_size(const hp_function *function);

#endif
