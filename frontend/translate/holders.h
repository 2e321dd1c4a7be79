/* Guessing from the code which members hold counted references (frontend/shape/references.h). Each
 * result is a role for every member of the module. */
#ifndef HP_HOLDERS_H
#define HP_HOLDERS_H

#include "frontend/translate/layout.h"

/* Counts the links to each struct that has a counter, and leaves the rest owning or weak. NULL if
 * no cell of `layout` has such a link. */
const hp_role *hp_counted_roles(hp_arena *arena, const hp_module *module, hp_layout layout,
                                const hp_role *roles);

/* `roles`, with the links counted that seem to borrow what a list of counted structs owns: one of
 * those, or its buffer. NULL if there are none. */
const hp_role *hp_borrowing_roles(hp_arena *arena, const hp_module *module, hp_layout layout,
                                  const hp_role *roles);

#endif
