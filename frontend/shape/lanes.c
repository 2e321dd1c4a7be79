#include "frontend/shape/lanes.h"

#include "core/coerce.h"
#include "core/notation.h"
#include "frontend/shape/links.h"
#include "frontend/shape/regions.h"

enum { A = 0, B = 1, S = 's' - 'a', T = 't' - 'a' };

/* A path from a to b with no stop in between. */
static const hp_formula *ahead(hp_shapes *s, const hp_link *link) {
    return hp_for_link(s, link, "TC(a,b)(s,t) (s == a | !stop_$(s)) & down(s,t)");
}

/* Implies a path from a to b on which `avoided`, a formula over c, holds nowhere in between. Unlike
 * the links within a region, `via` is definite, so this can be 1. */
static const hp_formula *surely_ahead(hp_shapes *s, const hp_formula *avoided) {
    enum { C = 2 };
    hp_vocab *v = s->vocab;
    const hp_formula *crosses = hp_constant(v, HP_FALSE);
    HP_EACH_LINK(f, s) {
        if (!f->owning)
            continue;
        const hp_formula *met = hp_and(v, hp_for_link(s, f, "via_$(s,c) & !pinned(c)"), avoided);
        crosses =
            hp_or(v, crosses,
                  hp_and(v, hp_for_link(s, f, "via_$(s,t)"), hp_not(v, hp_exists(v, C, met))));
    }
    const hp_formula *passes =
        hp_or(v, hp_equal(v, S, A), hp_not(v, hp_rename(v, avoided, C, S, C, S)));
    return hp_closure(v, A, B, S, T, hp_and(v, passes, crosses));
}

void hp_constrain_lane(hp_shapes *s, const hp_link *link) {
    hp_vocab *v = s->vocab;
    const hp_formula *edge = hp_atom(v, link->edge, A, B);
    const hp_formula *before_target = surely_ahead(s, hp_for_link(s, link, "$(a,c)"));
    hp_constrain(v, hp_for_link(s, link, "!stop_$(b)"), hp_not(v, edge));
    hp_constrain(v, hp_and(v, hp_for_link(s, link, "lane_$(a)"), hp_not(v, ahead(s, link))),
                 hp_not(v, edge));
    hp_constrain(
        v, hp_and(v, hp_for_link(s, link, "lane_$(a) & pinned(a) & stop_$(b)"), before_target),
        edge);
}

/* Withdraws the promise from each a for which `affected` may hold. If one of them is pinned, its
 * target is pinned first, so that the structure shows what the promise said. */
static hp_action *withdraw(hp_shapes *s, const hp_link *link, const hp_formula *affected) {
    hp_vocab *v = s->vocab;
    affected = hp_and(v, hp_for_link(s, link, "lane_$(a)"), hp_possibly(v, affected));
    hp_action *spell_out = hp_follow(s, link, "leaving");
    return HP_SEQUENCE(
        v, hp_do_assign(v, s->leaving, hp_and(v, hp_read(v, "pinned(a)"), affected)),
        hp_if(v, hp_read(v, "(E(a) leaving(a)) & !(E(a,b) leaving(a) & leaving(b) & a != b)"),
              spell_out, NULL),
        hp_do_assign(v, link->lane,
                     hp_and(v, hp_for_link(s, link, "lane_$(a)"), hp_not(v, affected))));
}

/* The lane of a passes an object for which `nodes`, a formula over b, holds. */
static const hp_formula *passes(hp_shapes *s, const hp_link *link, const hp_formula *nodes) {
    hp_vocab *v = s->vocab;
    const hp_formula *plain = hp_and(v, nodes, hp_for_link(s, link, "!stop_$(b)"));
    return hp_exists(v, B, hp_and(v, plain, ahead(s, link)));
}

hp_action *hp_disturb_lanes(hp_shapes *s, const hp_link *link, bool to_value) {
    hp_vocab *v = s->vocab;
    hp_action *steps = NULL;
    HP_EACH_LINK(g, s) {
        if (g->lane && link->owning) {
            const hp_formula *through = passes(s, g, hp_read(v, "base(b)"));
            steps = HP_SEQUENCE(v, steps, withdraw(s, g, hp_or(v, hp_read(v, "base(a)"), through)));
        } else if (g->lane && g == link) {
            steps = hp_do_assign(v, g->lane, hp_for_link(s, g, "lane_$(a) & !base(a)"));
            if (to_value)
                steps = HP_SEQUENCE(
                    v, steps, withdraw(s, g, passes(s, g, hp_read(v, "value(b)"))),
                    hp_do_assign(v, g->stop, hp_for_link(s, g, "stop_$(a) | value(a)")));
        }
    }
    return steps;
}

hp_action *hp_hand_over_lanes(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_action *steps = NULL;
    HP_EACH_LINK(g, s) {
        if (!g->lane)
            continue;
        const hp_formula *seen =
            hp_read(v, "passed(a) | may (E(c) passed(c) & TC(c,a)(s,t) link(s,t))");
        const hp_formula *surely_seen = hp_read(v, "argument(a) | E(c) argument(c) & under+(c,a)");
        const hp_formula *exposed = passes(s, g, hp_instance(v, seen, B, A));
        steps = HP_SEQUENCE(v, steps, withdraw(s, g, hp_and(v, hp_not(v, surely_seen), exposed)));
    }
    return hp_by_mode(v, steps, NULL);
}

hp_action *hp_restore_lanes(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_action *steps = NULL;
    HP_EACH_LINK(g, s) {
        if (!g->lane)
            continue;
        const hp_formula *edge = hp_atom(v, g->edge, A, B);
        const hp_formula *skipped =
            hp_and(v, hp_for_link(s, g, "stop_$(b) & !$(a,b)"), ahead(s, g));
        const hp_formula *astray =
            hp_and(v, edge, hp_not(v, surely_ahead(s, hp_for_link(s, g, "stop_$(c)"))));
        const hp_formula *holds = hp_not(v, hp_exists(v, B, hp_or(v, skipped, astray)));
        const hp_formula *on_lane =
            hp_for_link(s, g, "pinned(a) & !dead(a) & (stop_$(a) | has_$(a))");
        steps = HP_SEQUENCE(v, steps,
                            hp_do_assign(v, g->lane,
                                         hp_or(v, hp_for_link(s, g, "lane_$(a)"),
                                               hp_surely(v, hp_and(v, on_lane, holds)))));
    }
    return steps;
}
