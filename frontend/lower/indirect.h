/* Calls through pointers. The pointer is compared with each function that may reach the call
 * (callees.h), so the state picks among them. */
#ifndef HP_INDIRECT_H
#define HP_INDIRECT_H

#include "frontend/lower/call.h"

/* Makes `call`, of which the callee is yet to be filled in, to what `pointer` points to. */
hp_value hp_call_indirectly(hp_builder *b, hp_call call, hp_value pointer);

#endif
