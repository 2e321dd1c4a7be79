#include "frontend/translate/holders.h"

#include "frontend/translate/roles.h"

static bool counts(const hp_member *member) {
    return member->counts;
}

static bool tallies(const hp_member *member) {
    return member->tallies;
}

static bool links_its_kind(const hp_member *member) {
    return member->pointee == member->record;
}

static bool has_member(hp_layout layout, uint64_t record, bool (*such)(const hp_member *)) {
    for (const hp_cell_use *use = layout.items; use < layout.items + layout.count; use++)
        for (unsigned k = 0; record && k < use->members.count; k++)
            if (use->members.items[k]->record == record && such(use->members.items[k]))
                return true;
    return false;
}

const hp_role *hp_counted_roles(hp_arena *arena, const hp_module *module, hp_layout layout,
                                const hp_role *roles) {
    hp_role *counted = HP_NEW_ARRAY(arena, hp_role, module->members.count);
    bool any = false;
    for (const hp_cell_use *use = layout.items; use < layout.items + layout.count; use++) {
        for (unsigned k = 0; use->pointer && k < use->members.count; k++) {
            const hp_member *member = use->members.items[k];
            bool shares = member->pointee && member->pointee != member->record &&
                          hp_has_own_role(member) && has_member(layout, member->pointee, counts);
            counted[member->index] = roles[member->index] == HP_WEAK ? HP_WEAK : HP_OWNING;
            counted[member->index] = shares ? HP_COUNTED_LINK : counted[member->index];
            any |= shares;
        }
    }
    return any ? counted : NULL;
}

/* Only holders that are on a list can be too many to keep their objects pinned. */
static bool borrows(hp_layout layout, const hp_member *member) {
    if (!hp_has_own_role(member) || links_its_kind(member) ||
        !has_member(layout, member->record, links_its_kind))
        return false;
    return has_member(layout, member->pointee, links_its_kind)
               ? has_member(layout, member->pointee, tallies)
               : member->lender != NULL;
}

const hp_role *hp_borrowing_roles(hp_arena *arena, const hp_module *module, hp_layout layout,
                                  const hp_role *roles) {
    hp_role *counted = hp_copy(arena, roles, module->members.count * sizeof *roles);
    bool any = false;
    for (const hp_cell_use *use = layout.items; use < layout.items + layout.count; use++) {
        for (unsigned k = 0; use->pointer && k < use->members.count; k++) {
            if (!borrows(layout, use->members.items[k]))
                continue;
            counted[use->members.items[k]->index] = HP_COUNTED_LINK;
            any = true;
        }
    }
    return any ? counted : NULL;
}
