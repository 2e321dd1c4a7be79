/* The result of an errand as bytes. They name an instruction by its position in the errand's
 * footprint, so they fit any module in which the errand has the same signature. */
#ifndef HP_PACKED_DECISION_H
#define HP_PACKED_DECISION_H

#include "frontend/c/signature.h"

/* `extents` are those of the signature, or empty. If they are given for reading, each place moves
 * with the extent that it lay in, and one that lay in none makes the bytes bad. */
void hp_pack_decision(hp_packer *p, const hp_errand *errand, hp_extents extents,
                      hp_decision *decision);

#endif
