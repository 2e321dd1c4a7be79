/* The names by which users and other programs know checks, verdicts and levels. */
#ifndef HP_NAMES_H
#define HP_NAMES_H

#include <stddef.h>

#include "frontend/report/report.h"

const char *hp_check_name(hp_check check);
const char *hp_verdict_name(hp_verdict verdict);
const char *hp_level_name(hp_level level);
const char *hp_silencer_name(hp_silencer silencer);

/* The check called by the first `length` bytes of `name`, or else HP_CHECK_COUNT. The name may
 * have the prefix `heapproof-`, as it does in a warning. */
hp_check hp_check_named(const char *name, size_t length);

/* The same for a remark. */
hp_check hp_remark_named(const char *name, size_t length);

#endif
