/* The action of one instruction, as it is put together. */
#ifndef HP_DRAFT_H
#define HP_DRAFT_H

#include "frontend/translate/translate.h"

typedef struct {
    const hp_translation *t;
    hp_shapes *s;
    hp_vocab *v;
    const hp_instruction *i;
    hp_actions steps;
    bool drops; /* a reference may have been lost */
} hp_draft;

void hp_add_step(hp_draft *e, hp_action *step);

hp_holder hp_slot_holder(const hp_draft *e, unsigned index);
hp_holder hp_holder_of(const hp_draft *e, hp_value value);

/* Over variable 0: what `holder` points to. */
const hp_formula *hp_targets_of(const hp_draft *e, hp_holder holder);

/* `to` is empty. The second also notes a null, for traces. */
void hp_put(hp_draft *e, hp_holder to, hp_holder from);
void hp_put_value(hp_draft *e, hp_holder to, hp_value value);

/* Gives the instruction's target, which may hold something, the value of `from`. */
void hp_set_target(hp_draft *e, hp_holder from);

/* The step that empties `holder`. It sets `*drops` if that may lose a reference. */
hp_action *hp_clear(hp_draft *e, hp_holder holder, bool *drops);

/* Points `base` and `address` to the place that the instruction accesses. */
void hp_aim(hp_draft *e);

/* Stores the pointer or descriptor in `value` there. */
void hp_store_value(hp_draft *e);

/* `make`, or else a null in `base` as from a failed allocation. */
hp_action *hp_or_failure(const hp_draft *e, hp_action *make);

/* How many functions remember cells, up to `before`, which may be NULL. */
unsigned hp_count_cell_sets(const hp_footprint *all, const hp_function *before);

/* These come first: they may add steps to any instruction. They return whether that is all. */
bool hp_translate_resource(hp_draft *e);
bool hp_translate_assertion(hp_draft *e);

/* Each adds the steps for the instructions of one kind, and returns false for any other. */
bool hp_translate_value(hp_draft *e);
bool hp_translate_access(hp_draft *e);
bool hp_translate_outside(hp_draft *e);
bool hp_translate_handle(hp_draft *e);

#endif
