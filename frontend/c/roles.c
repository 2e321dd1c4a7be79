#include "frontend/c/roles.h"

#include "core/notation.h"

/* Fewer shared objects than this may just be the ends of a few queues. */
enum { CONVINCING = 3 };

static int count_nodes(hp_shapes *shapes, const hp_structure *s, const hp_formula *f) {
    hp_evaluator e = {.in = {s, s}};
    hp_query query = hp_query_of(shapes->vocab, f, 1, 0, 0);
    hp_bits row[HP_MAX_WORDS];
    hp_query_row(&query, &e, 0, row);
    int count = 0;
    HP_EACH_IN(node, s, row) {
        count++;
    }
    return count;
}

/* The pinned objects that `link` gives an owner too many. */
static int overowned(hp_shapes *shapes, const hp_structure *s, const hp_link *link) {
    hp_vocab *v = shapes->vocab;
    const hp_formula *own = hp_for_link(shapes, link, "pinned(a) & !root(a) & may (E(d) $(d,a))");
    const hp_formula *other = hp_for_some_link(shapes, true, link, "may (E(d) $(d,a))");
    const hp_formula *repeated = hp_for_link(shapes, link, "E(c,d) c != d & $(c,a) & $(d,a)");
    return count_nodes(shapes, s, hp_and(v, own, hp_or(v, other, repeated)));
}

/* The objects that only `link` owns, or that roots reach only through it. */
static int dependents(hp_shapes *shapes, const hp_structure *s, const hp_link *link) {
    enum { A = 0, C = 2, S = 's' - 'a', T = 't' - 'a' };
    hp_vocab *v = shapes->vocab;
    const hp_formula *path =
        hp_closure(v, C, A, S, T, hp_for_some_link(shapes, true, link, "may $(s,t)"));
    const hp_formula *reached = hp_exists(v, C, hp_and(v, hp_read(v, "root(c)"), path));
    const hp_formula *owned = hp_for_some_link(shapes, true, link, "may (E(c) $(c,a))");
    const hp_formula *inner = hp_read(v, "!root(a)");
    return count_nodes(shapes, s, hp_and(v, inner, hp_not(v, reached))) +
           count_nodes(shapes, s, hp_and(v, inner, hp_not(v, owned)));
}

hp_demotions hp_suggest_demotions(hp_arena *arena, hp_shapes *shapes, const hp_structure *crowded) {
    hp_demotions found = {0};
    HP_EACH_LINK(link, shapes) {
        hp_demotion d = {(unsigned)(link->cell - shapes->size.cells), HP_WEAK, 0};
        if (link->owning) {
            d.merit = overowned(shapes, crowded, link);
        } else if (!link->cell->loose) {
            d.role = HP_LOOSE;
            d.merit = count_nodes(
                shapes, crowded,
                hp_for_link(shapes, link, "pinned(a) & !root(a) & E(c) !up_$(c) & $(c,a)"));
        }
        if (d.merit < CONVINCING)
            continue;
        d.merit -= link->owning ? dependents(shapes, crowded, link) : 0;
        HP_PUSH(arena, found, d);
        unsigned at = found.count - 1;
        for (; at && found.items[at - 1].merit < d.merit; at--)
            found.items[at] = found.items[at - 1];
        found.items[at] = d;
    }
    return found;
}

hp_role *hp_demote(hp_arena *arena, const hp_module *module, hp_layout layout, const hp_role *roles,
                   hp_demotion demotion, unsigned variant) {
    hp_role *changed = hp_copy(arena, roles, module->members.count * sizeof *roles);
    const hp_cell_use *cell = &layout.items[demotion.cell];
    unsigned candidates = 0;
    for (unsigned i = 0; i < cell->members.count; i++) {
        const hp_member *member = cell->members.items[i];
        if (member->name && roles[member->index] + 1 == demotion.role &&
            (++candidates == variant || variant == 0))
            changed[member->index] = demotion.role;
    }
    bool exists = variant == 0 ? candidates > 0 : candidates > 1 && variant <= candidates;
    return exists ? changed : NULL;
}
