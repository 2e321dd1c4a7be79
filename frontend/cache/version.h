/* What tells one build of heapproof from every other. */
#ifndef HP_VERSION_H
#define HP_VERSION_H

#include "frontend/cache/cache.h"

/* Of the code of this module and of the libclang that it has loaded; none if either is unknown. */
hp_key hp_version_key(void);

#endif
