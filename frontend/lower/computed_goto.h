/* GNU's labels as values. A label's address is a number, as a function's is, and `goto *p` compares
 * `p` with each label of the function whose address is taken. */
#ifndef HP_COMPUTED_GOTO_H
#define HP_COMPUTED_GOTO_H

#include "frontend/lower/builder.h"

/* The value of `&&label`. */
hp_value hp_label_address(hp_builder *b, CXCursor cursor);

void hp_lower_computed_goto(hp_builder *b, CXCursor cursor);

/* Emits the comparisons, once all the labels have their scopes. */
void hp_emit_computed_jumps(hp_builder *b);

#endif
