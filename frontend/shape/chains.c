#include "frontend/shape/chains.h"

#include "core/coerce.h"

void hp_constrain_chain(hp_shapes *s, const hp_link *link) {
    static const char *const rules[][2] = {
        /* The meaning of `via`. */
        {"pinned(a) & !via_$(a,b)", "!$(a,b)"},
        {"!(E(c) $(a,c) & (c == b | TC(c,b)(s,t) !pinned(s) & $(s,t)))", "!via_$(a,b)"},
        /* A link stays within its chain, and is the only one into an object that is not pinned. */
        {"!pinned(a) & !(E(c) via_$(c,a) & via_$(c,b))", "!$(a,b)"},
        {"!pinned(b) & E(c) c != a & $(c,b)", "!$(a,b)"},
        {"!pinned(a) & E(c,d) via_$(c,a) & via_$(c,d) & pinned(d)", "has_$(a)"},
        /* While a chain is divided, each of its objects goes to one part. */
        {"part_$(a) & divided_$(b) & !(E(c) part_$(c) & c != a & via_$(c,b))", "via_$(a,b)"},
        {"part_$(a) & divided_$(b) & E(c) part_$(c) & c != a & via_$(c,b)", "!via_$(a,b)"},
    };
    for (unsigned i = 0; i < HP_COUNT(rules); i++)
        hp_constrain(s->vocab, hp_for_link(s, link, rules[i][0]),
                     hp_for_link(s, link, rules[i][1]));
}

const hp_formula *hp_holds_chains(hp_shapes *s) {
    return hp_for_some_chain(s, "may (has_$(a) & !(E(c) via_$(c,a)) | "
                                "E(c,d) c != d & via_$(c,a) & via_$(d,a))");
}

hp_action *hp_spare_cycles(hp_shapes *s) {
    hp_action *steps = NULL;
    HP_EACH_LINK(link, s) {
        if (!link->divided)
            continue;
        const hp_formula *entered =
            hp_for_link(s, link,
                        "chosen(a) & must (!(E(c) via_$(c,a)) | E(c) pinned(c) & !chosen(c) & "
                        "TC(c,a)(s,t) via_$(s,t) & chosen(t))");
        steps = HP_SEQUENCE(s->vocab, steps, hp_do_assign(s->vocab, s->chosen, entered));
    }
    return steps;
}
