#include "frontend/translate/roles.h"

#include <limits.h>

#include "core/notation.h"
#include "frontend/shape/segments.h"

enum {
    MOST_NODES = 64, /* a set of them is a word */
    MOST_MEMBERS = 7,
    MOST_CHOICES = 3,
    FIXED = MOST_MEMBERS, /* in place of a member whose role stays */
    CONVINCING = 2,       /* a single shared object may just be the end of a queue */
    /* What speaks against a choice of roles. */
    PINNED_COST = 16,
    ORPHAN_COST = 12, /* pinned too, but its owner may just not be linked to it yet */
    LOOSE_COST = 20,
    UNREACHED_COST = 3,
    WEAK_COST = 1,
    ADDRESSED_COST = 2, /* a link that others point to is seldom a back link */
};

typedef struct {
    unsigned from, to, member;
    hp_role role;
    bool stray; /* it is weak, and known not to retrace an owning link */
} arrow;

/* The links that are surely there, and an arrow for each end of a region that they do not show. */
typedef struct {
    HP_VECTOR(arrow) arrows;
    uint64_t roots, inner;
    const hp_member *members[MOST_MEMBERS];
    unsigned member_count;
} sample;

static unsigned member_number(sample *g, const hp_module *module, uint32_t tag) {
    const hp_member *member = tag ? module->members.items[tag - 1] : NULL;
    for (unsigned i = 0; i < g->member_count; i++)
        if (g->members[i] == member)
            return i;
    if (!member || !member->name || g->member_count == MOST_MEMBERS)
        return FIXED;
    g->members[g->member_count] = member;
    return g->member_count++;
}

static uint64_t nodes_where(hp_shapes *shapes, const hp_structure *s, const hp_formula *f,
                            unsigned arity, unsigned from) {
    hp_evaluator e = {.in = {s, s}};
    hp_query query = hp_query_of(shapes->vocab, f, arity, 0, 1);
    hp_bits row = {0, 0};
    hp_query_row(&query, &e, from, &row);
    return row.must;
}

static sample sample_of(hp_arena *arena, const hp_module *module, hp_shapes *shapes,
                        const hp_structure *s) {
    hp_vocab *v = shapes->vocab;
    sample g = {0};
    g.roots = nodes_where(shapes, s, hp_read(v, "root(a)"), 1, 0);
    g.inner = nodes_where(shapes, s, hp_read(v, "pinned(a) | E(b) down(b,a)"), 1, 0) & ~g.roots;
    HP_EACH_LINK(link, shapes) {
        const hp_formula *sure = hp_atom(v, link->edge, 0, 1);
        const hp_formula *hidden = hp_constant(v, HP_FALSE);
        if (link->owning)
            hidden = hp_for_link(shapes, link,
                                 "via_$(a,b) & pinned(b) & !must ($(a,b) | "
                                 "E(c) via_$(a,c) & !pinned(c) & down(c,b))");
        /* A link back to a home is not for a role to remove. */
        const hp_formula *homeward = hp_read(v, "a == b | !pinned(a) & under(b,a) & under(b,b)");
        if (shapes->size.rings) {
            sure = hp_and(v, sure, hp_not(v, homeward));
            hidden = hp_and(v, hidden, hp_not(v, homeward));
        }
        hp_role role = link->cell->loose ? HP_LOOSE : HP_WEAK;
        uint64_t stray = 0;
        if (link->up)
            stray = nodes_where(shapes, s, hp_for_link(shapes, link, "!up_$(a)"), 1, 0);
        HP_EACH_NODE(from, s) {
            uint32_t tag = hp_columns(s, from)[link->cell->column].origin;
            if (tag && !hp_has_own_role(module->members.items[tag - 1]))
                tag = link->cell->usual_tag;
            for (uint64_t to = nodes_where(shapes, s, sure, 2, from); to; to &= to - 1)
                HP_PUSH(arena, g.arrows,
                        (arrow){from, hp_lowest(to), member_number(&g, module, tag),
                                link->owning ? HP_OWNING : role, stray & hp_bit(from)});
            for (uint64_t to = nodes_where(shapes, s, hidden, 2, from); to; to &= to - 1)
                HP_PUSH(
                    arena, g.arrows,
                    (arrow){from, hp_lowest(to), member_number(&g, module, tag), HP_OWNING, false});
        }
    }
    return g;
}

typedef struct {
    hp_role roles[MOST_MEMBERS];
    int pinned, cost;
} choice;

static hp_role role_of(const choice *c, arrow a) {
    return a.member == FIXED || c->roles[a.member] < a.role ? a.role : c->roles[a.member];
}

static uint64_t reached_from(uint64_t reached, const uint64_t *owned) {
    for (uint64_t pending = reached; pending;) {
        uint64_t found = owned[hp_lowest(pending)] & ~reached;
        pending = (pending & (pending - 1)) | found;
        reached |= found;
    }
    return reached;
}

static void rate(const sample *g, choice *c) {
    uint64_t owned[MOST_NODES] = {0};
    uint64_t once = 0;
    uint64_t pinned = 0;
    for (unsigned i = 0; i < g->arrows.count; i++) {
        arrow a = g->arrows.items[i];
        if (role_of(c, a) == HP_OWNING) {
            owned[a.from] |= hp_bit(a.to);
            pinned |= once & hp_bit(a.to);
            once |= hp_bit(a.to);
        }
    }
    for (unsigned i = 0; i < g->arrows.count; i++) {
        arrow a = g->arrows.items[i];
        bool answered = !a.stray && owned[a.to] & hp_bit(a.from);
        if (role_of(c, a) == HP_WEAK && once & hp_bit(a.to) && !answered)
            pinned |= hp_bit(a.to);
    }
    c->pinned = __builtin_popcountll(g->inner & pinned);
    c->cost = (PINNED_COST * c->pinned) +
              (ORPHAN_COST * __builtin_popcountll(g->inner & ~pinned & ~once)) +
              (UNREACHED_COST * __builtin_popcountll(g->inner & ~reached_from(g->roots, owned)));
    for (unsigned i = 0; i < g->member_count; i++) {
        if (c->roles[i] == HP_WEAK)
            c->cost += g->members[i]->addressed ? ADDRESSED_COST : WEAK_COST;
        else if (c->roles[i] != HP_OWNING)
            c->cost += LOOSE_COST;
    }
}

/* Counts through all the roles that are no stronger than those of `first`. */
static bool next_choice(const sample *g, const choice *first, choice *c) {
    for (unsigned i = 0; i < g->member_count; i++) {
        if (c->roles[i] < HP_LOOSE) {
            c->roles[i]++;
            return true;
        }
        c->roles[i] = first->roles[i];
    }
    return false;
}

static bool is_weaker(const sample *g, const choice *c, const choice *other) {
    for (unsigned i = 0; i < g->member_count; i++)
        if (c->roles[i] < other->roles[i])
            return false;
    return true;
}

/* The cheapest convincing choice that does not merely weaken one of those `taken` further.
 * Its cost is INT_MAX if there is none. */
static choice best_choice(const sample *g, const choice *now, const choice *taken, unsigned count) {
    choice best = {.cost = INT_MAX};
    for (choice c = *now; next_choice(g, now, &c);) {
        rate(g, &c);
        bool fresh = true;
        for (unsigned i = 0; i < count; i++)
            fresh &= !is_weaker(g, &c, &taken[i]);
        if (fresh && c.pinned + CONVINCING <= now->pinned && c.cost < best.cost)
            best = c;
    }
    return best;
}

hp_role_choices hp_suggest_roles(hp_arena *arena, const hp_module *module, const hp_role *roles,
                                 hp_shapes *shapes, const hp_structure *crowded) {
    hp_role_choices found = {0};
    if (crowded->count > MOST_NODES)
        return found;
    sample g = sample_of(shapes->vocab->arena, module, shapes, crowded);
    choice now = {0};
    for (unsigned i = 0; i < g.member_count; i++)
        now.roles[i] = roles[g.members[i]->index];
    rate(&g, &now);
    choice taken[MOST_CHOICES];
    while (found.count < MOST_CHOICES) {
        choice best = taken[found.count] = best_choice(&g, &now, taken, found.count);
        if (best.cost == INT_MAX)
            break;
        hp_role *changed = hp_copy(arena, roles, module->members.count * sizeof *roles);
        for (unsigned i = 0; i < g.member_count; i++)
            changed[g.members[i]->index] = best.roles[i];
        HP_PUSH(arena, found, changed);
    }
    return found;
}

const hp_role *hp_chain_roles(hp_arena *arena, const hp_module *module, const hp_role *before,
                              const hp_role *after) {
    hp_role *chained = NULL;
    for (unsigned i = 0; i < module->members.count; i++) {
        if (after[i] != HP_LOOSE || before[i] == HP_LOOSE)
            continue;
        if (!chained)
            chained = hp_copy(arena, after, module->members.count * sizeof *after);
        chained[i] = HP_CHAINED;
    }
    return chained;
}

bool hp_suggests_rings(hp_shapes *shapes, const hp_structure *crowded) {
    const hp_formula *home = hp_read(shapes->vocab, "pinned(a) & !root(a) & under(a,a)");
    return !shapes->size.rings && !shapes->size.references && crowded->count <= MOST_NODES &&
           __builtin_popcountll(nodes_where(shapes, crowded, home, 1, 0)) >= CONVINCING;
}

bool hp_suggests_indexes(hp_shapes *shapes, const hp_structure *crowded) {
    if (!shapes->size.segments || shapes->size.structs || shapes->pool || shapes->size.recursion ||
        crowded->count > MOST_NODES)
        return false;
    const hp_formula *shared = hp_read(shapes->vocab, HP_ALSO_IN_ARRAY);
    return __builtin_popcountll(nodes_where(shapes, crowded, shared, 1, 0)) >= CONVINCING;
}

bool hp_has_orphans(hp_shapes *shapes, const hp_structure *crowded) {
    const hp_formula *orphan =
        hp_read(shapes->vocab,
                "pinned(a) & !root(a) & !dead(a) & !(E(b) under(b,a)) & may (E(b) link(b,a))");
    return crowded->count <= MOST_NODES &&
           __builtin_popcountll(nodes_where(shapes, crowded, orphan, 1, 0)) > CONVINCING;
}
