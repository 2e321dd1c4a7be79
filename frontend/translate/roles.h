/* Finding out which members are back pointers. Types cannot tell `prev` from `left`, so a proof
 * starts with every member owning. If one is not, pinned objects pile up. The structure in which
 * they do is then a sample, on which other roles can be tried without running anything. */
#ifndef HP_ROLES_H
#define HP_ROLES_H

#include "frontend/shape/memory.h"
#include "frontend/translate/layout.h"

/* Each is a role for every member of the module. */
typedef HP_VECTOR(const hp_role *) hp_role_choices;

/* A store to any other takes the role that is usual for its cell. */
static inline bool hp_has_own_role(const hp_member *member) {
    return member->name && !member->indexed;
}

/* The number with which a proof tags a pointer that is stored in `member`. */
static inline uint32_t hp_member_tag(const hp_member *member) {
    return member->index + 1;
}

/* A store through a pointer to a link is taken to be to the member whose address is taken. */
static inline hp_link_sort hp_sort_of_link(const hp_role *roles, const hp_member *member) {
    if (!hp_has_own_role(member))
        return HP_USUAL_LINK;
    return roles[member->index] == HP_OWNING ? HP_OWNING_LINK : HP_WEAK_LINK;
}

/* The weaker roles that would unpin several objects of `crowded`, best first. */
hp_role_choices hp_suggest_roles(hp_arena *arena, const hp_module *module, const hp_role *roles,
                                 hp_shapes *shapes, const hp_structure *crowded);

/* `after`, with the members that it has made loose chained instead. NULL if there are none. */
const hp_role *hp_chain_roles(hp_arena *arena, const hp_module *module, const hp_role *before,
                              const hp_role *after);

/* Whether several objects of `crowded` have no owner, which shows that a weak link should own. */
bool hp_has_orphans(hp_shapes *shapes, const hp_structure *crowded);

/* Whether several objects of `crowded` are pinned by an array and by some other owner. */
bool hp_suggests_indexes(hp_shapes *shapes, const hp_structure *crowded);

/* Whether several objects of `crowded` are pinned by links from their own regions. */
bool hp_suggests_rings(hp_shapes *shapes, const hp_structure *crowded);

#endif
