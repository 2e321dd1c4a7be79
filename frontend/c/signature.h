/* The key under which the result of an errand is cached. It covers the instructions and the text of
 * each function that the errand can reach, all that the lowering has inferred about their members
 * and globals, and the options. It does not cover where in a file they stand. */
#ifndef HP_SIGNATURE_H
#define HP_SIGNATURE_H

#include "frontend/c/errands.h"

/* It looks at each function and global once. */
typedef struct hp_signer hp_signer;

hp_signer *hp_signer_new(hp_arena *arena, const hp_job *job);

typedef HP_VECTOR(hp_place) hp_extents;

typedef struct {
    hp_key key;
    hp_extents extents; /* of those functions and globals, in an order that the key fixes */
} hp_signature;

hp_signature hp_sign(hp_signer *signer, hp_arena *arena, const hp_errand *errand);

#endif
