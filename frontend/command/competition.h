/* `heapproof check --property`: one task of SV-COMP, from its files to the answer and a witness. */
#ifndef HP_COMPETITION_H
#define HP_COMPETITION_H

#include "frontend/command/options.h"
#include "frontend/system/status.h"

hp_status hp_check_property(hp_arena *arena, const hp_options *given);

#endif
