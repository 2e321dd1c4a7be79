/* Finds the subscripts of pointers, other than in `&p[i]`, that are a parameter, a member or a
 * global as it stands, and the loads whose values their function looks at. Where such a subscript
 * comes from outside and nothing looks at it, the code relies on it as on a pointer that it does
 * not test. A proof may then assume that it is in bounds, and lists that. */
#ifndef HP_SUBSCRIPTS_H
#define HP_SUBSCRIPTS_H

#include "frontend/lower/ir.h"

/* Sets `subscript` in offsets, and `examined` in loads. */
void hp_find_plain_subscripts(hp_module *module);

#endif
