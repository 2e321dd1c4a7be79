#include "frontend/shape/stash.h"

#include "core/notation.h"
#include "frontend/shape/checks.h"

static bool is_unread(const hp_shapes *s, const hp_link *link, const bool *read) {
    return link->stash && !read[link->cell - s->size.cells];
}

/* The target must be a root of the caller, so that losing the link cannot leak it. */
static hp_action *stash_link(hp_shapes *s, const hp_link *link) {
    hp_vocab *v = s->vocab;
    const char *leads_back = "pinned(a) & chosen(a) & must (E(b) $(a,b) & root(b) & !chosen(b))";
    hp_change changes[] = {{link->stash, hp_for_link(s, link, "lent_$(b) ? $(b,a) : stash_$(a,b)")},
                           {link->edge, hp_for_link(s, link, "$(a,b) & !lent_$(a)")},
                           {link->stashed, hp_for_link(s, link, "stashed_$(a) | lent_$(a)")}};
    return HP_SEQUENCE(v, hp_do_assign(v, link->lent, hp_for_link(s, link, leads_back)),
                       hp_if(v, hp_for_link(s, link, "E(a) lent_$(a)"),
                             hp_do_update(v, changes, HP_COUNT(changes)), NULL));
}

hp_action *hp_stash_links(hp_shapes *s, const bool *read) {
    hp_vocab *v = s->vocab;
    const hp_formula *step = hp_read(v, "under(s,t)");
    hp_action *stash = NULL;
    HP_EACH_LINK(link, s) {
        if (is_unread(s, link, read))
            stash = HP_SEQUENCE(v, stash, stash_link(s, link));
        else
            step = hp_or(v, step, hp_for_link(s, link, "$(s,t)"));
    }
    if (!stash)
        return NULL;
    const hp_formula *reached = hp_reached_from(s, "passed", step);
    hp_action *choose =
        hp_do_assign(v, s->chosen, hp_or(v, hp_read(v, "passed(a)"), hp_possibly(v, reached)));
    return hp_by_mode(v, HP_SEQUENCE(v, choose, stash), NULL);
}

hp_action *hp_unstash_links(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_action *steps = NULL;
    HP_EACH_LINK(link, s) {
        if (!link->stash)
            continue;
        hp_change changes[] = {
            {link->edge, hp_for_link(s, link, "$(a,b) | lent_$(a) & stashed_$(a) & stash_$(b,a)")},
            {link->stash, hp_for_link(s, link, "stash_$(a,b) & !lent_$(b)")},
            {link->stashed, hp_for_link(s, link, "stashed_$(a) & !lent_$(a)")},
            {link->lent, hp_constant(v, HP_FALSE)}};
        steps = HP_SEQUENCE(v, steps,
                            hp_if(v, hp_for_link(s, link, "E(a) lent_$(a)"),
                                  hp_do_update(v, changes, HP_COUNT(changes)), NULL));
    }
    return hp_by_mode(v, steps, NULL);
}

hp_action *hp_check_stash(hp_shapes *s, const hp_link *link) {
    if (!link->stash)
        return NULL;
    return hp_if(s->vocab, hp_for_link(s, link, "E(a) base(a) & stashed_$(a)"),
                 hp_fail(s, HP_UNKNOWN_POINTER, s->base.number), NULL);
}

hp_action *hp_overwrite_stash(hp_shapes *s, const hp_link *link) {
    if (!link->stash)
        return NULL;
    return hp_do_assign(s->vocab, link->stashed, hp_for_link(s, link, "stashed_$(a) & !base(a)"));
}
