#include "frontend/shape/loans.h"

#include "core/notation.h"
#include "frontend/shape/bytes.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/links.h"

/* Code out of sight could change a counter without an access. */
void hp_declare_loans(hp_shapes *s) {
    HP_EACH_LINK(link, s) {
        if (link->owning && link->cell == s->size.lender.pointer && s->size.references &&
            !s->pool && !s->size.outside)
            s->loans = (hp_loans){link, hp_declare(s->vocab, "vouches", 1, HP_ABSTRACTION),
                                  hp_declare_column(s->vocab, "copy", 0)};
    }
}

static hp_operand counter_of(const hp_shapes *s, const hp_predicate *owner) {
    return hp_cell(s->size.lender.counter->column, owner);
}

static hp_operand copy_of(const hp_shapes *s, const hp_predicate *buffer) {
    return hp_cell(s->loans.copy_column, buffer);
}

static hp_action *erase(hp_shapes *s, hp_operand number) {
    return hp_do_move(s->vocab, number, hp_literal((hp_number){0}));
}

hp_action *hp_vouch(hp_shapes *s) {
    const hp_link *link = s->loans.link;
    if (!link)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand counter = counter_of(s, s->cursor);
    hp_operand copy = copy_of(s, s->target);
    hp_action *vouch = HP_SEQUENCE(
        v, hp_do_compute(v, copy, HP_ADD, s->size.lender.counter->type, counter, hp_int64(0)),
        hp_include(s, s->loans.vouches, "cursor(a)"));
    const char *parting = "must (pinned(a) & !vouches(a) & E(b) $(a,b) & pinned(b) & buffer(b) & "
                          "(chosen(a) | chosen(b)))";
    hp_action *each = HP_SEQUENCE(
        v, hp_do_assign(v, s->target, hp_for_link(s, link, "must (E(b) cursor(b) & $(b,a))")),
        hp_if_kind(v, counter, HP_BLANK, NULL, hp_if_kind(v, copy, HP_BLANK, vouch, NULL)));
    return HP_SEQUENCE(v, hp_do_assign(v, s->queue, hp_for_link(s, link, parting)),
                       hp_each(v, s->queue, s->cursor, each));
}

hp_action *hp_recall_count(hp_shapes *s, bool write) {
    if (!s->loans.link)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand copy = copy_of(s, s->target);
    hp_operand counter = counter_of(s, s->base.target);
    hp_action *agree =
        hp_if_compare(v, counter, HP_EQ, copy, s->size.lender.counter->type, NULL, hp_stop(v));
    hp_action *recall = HP_SEQUENCE(
        v, hp_follow(s, s->loans.link, "base"), hp_if_kind(v, copy, HP_BLANK, NULL, agree),
        erase(s, copy), hp_exclude(s, s->loans.vouches, "base(a)"), hp_assign(s, s->target, "0"));
    recall = hp_if_base(s, "vouches(a)", recall, NULL);
    hp_action *by_link = hp_if_overlaps(s, s->size.lender.pointer, recall, recall);
    return hp_if_base(s, "vouches(a)",
                      HP_SEQUENCE(v, hp_if_overlaps(s, s->size.lender.counter, recall, recall),
                                  write ? by_link
                                        : hp_if_sure(v, counter, HP_EQ, hp_int64(0),
                                                     s->size.lender.counter->type, by_link, NULL)),
                      NULL);
}

hp_action *hp_end_loans(hp_shapes *s) {
    if (!s->loans.link)
        return NULL;
    return HP_SEQUENCE(s->vocab, hp_exclude(s, s->loans.vouches, "base(a)"),
                       erase(s, copy_of(s, s->base.target)));
}
