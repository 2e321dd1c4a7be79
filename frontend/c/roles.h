/* Finding out which members are back pointers. Types cannot tell `prev` from `left`, so a proof
 * starts with every member owning. If one is not, pinned objects pile up, and the structure in
 * which they do shows which link is to blame. */
#ifndef HP_ROLES_H
#define HP_ROLES_H

#include "frontend/c/layout.h"

/* Give some or all of the members in a cell a weaker role. */
typedef struct {
    unsigned cell;
    hp_role role;
    int merit;
} hp_demotion;

typedef HP_VECTOR(hp_demotion) hp_demotions;

/* The changes that would unpin several objects of `crowded`, best first. */
hp_demotions hp_suggest_demotions(hp_arena *arena, hp_shapes *shapes, const hp_structure *crowded);

/* The roles after the `variant`th way of making the change: first for all of the cell's members,
 * then for each alone. NULL when there are no more ways. */
hp_role *hp_demote(hp_arena *arena, const hp_module *module, hp_layout layout, const hp_role *roles,
                   hp_demotion demotion, unsigned variant);

#endif
