/* The member whose order a proof follows, the slots through which its values pass, and the steps
 * that each instruction needs for that. See frontend/shape/order.h. */
#ifndef HP_KEYS_H
#define HP_KEYS_H

#include "frontend/translate/draft.h"

enum { HP_NO_KEY = UINT16_MAX };

struct hp_keys {
    const hp_instruction *load; /* one of the member, which gives its place and type */
    uint16_t **holders;         /* by function and slot: the index of its predicate, or HP_NO_KEY */
    unsigned count;             /* the most that one function has */
};

typedef HP_VECTOR(const hp_keys *) hp_key_choices;

/* Those of the members that are compared with themselves in `function`, or else anywhere. */
hp_key_choices hp_find_keys(hp_arena *arena, const hp_entry *entry, const hp_function *function);

/* After the instruction's own steps, and before its dead slots are cleared. */
void hp_translate_keys(hp_draft *e);

#endif
