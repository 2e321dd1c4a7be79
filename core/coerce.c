#include "core/coerce.h"

#include "core/notation.h"

/* Watch bits 0 and 1 are `present` and `sm`. Later predicates share the rest if they must. */
enum { FIRST_WATCH = 2 };

typedef struct {
    const hp_formula *body, *head;
    const hp_formula *atom; /* the head without its sign */
    bool positive;
    hp_query pending;         /* the tuples where the body is 1 and the head is not */
    uint64_t raised, lowered; /* the changes that can make it pending */
} rule;

struct hp_rules {
    HP_VECTOR(rule) list;
    unsigned watched;
};

static uint64_t watch(hp_vocab *vocab, const hp_predicate *p) {
    hp_predicate *own = vocab->predicates.items[p->index];
    if (!own->watch)
        own->watch = hp_bit(FIRST_WATCH + (vocab->rules->watched++ % (HP_WORD_BITS - FIRST_WATCH)));
    return own->watch;
}

/* Records which changes can make `f` become 1, or with `positive` false, 0. */
static void add_triggers(hp_vocab *vocab, rule *r, const hp_formula *f, bool positive) {
    if (f->predicate)
        *(positive ? &r->raised : &r->lowered) |= watch(vocab, f->predicate);
    if (f->kind == HP_EQUAL)
        r->lowered |= vocab->summary->watch;
    if (f->kind == HP_EXISTS || f->kind == HP_CLOSURE)
        *(positive ? &r->raised : &r->lowered) |= vocab->present->watch;
    if (f->kind == HP_CHOOSE)
        add_triggers(vocab, r, f->parts[0], !positive);
    for (unsigned i = 0; i < 3 && f->parts[i]; i++)
        add_triggers(vocab, r, f->parts[i], positive != (f->kind == HP_NOT));
}

void hp_constrain(hp_vocab *vocab, const hp_formula *body, const hp_formula *head) {
    const hp_formula *never = hp_constant(vocab, HP_FALSE);
    rule r = {.body = body, .head = head, .positive = head->kind != HP_NOT};
    r.atom = r.positive ? head : head->parts[0];
    if (r.atom->kind != HP_ATOM && r.atom->kind != HP_EQUAL && head != never) {
        hp_constrain(vocab, hp_and(vocab, body, hp_not(vocab, head)), never);
        return;
    }
    if (body == never)
        return;
    if (!vocab->rules)
        vocab->rules = HP_NEW(vocab->arena, hp_rules);
    for (unsigned i = 0; i < vocab->rules->list.count; i++)
        if (vocab->rules->list.items[i].body == body && vocab->rules->list.items[i].head == head)
            return;

    hp_formulas conjuncts = {0};
    hp_conjuncts(vocab, body, &conjuncts);
    const hp_formula *pending = hp_possibly(vocab, hp_not(vocab, head));
    const hp_formula *inner = hp_constant(vocab, HP_TRUE);
    for (unsigned i = 0; i < conjuncts.count; i++) {
        if (conjuncts.items[i]->free & ~head->free)
            inner = hp_and(vocab, inner, conjuncts.items[i]);
        else
            pending = hp_and(vocab, pending, hp_surely(vocab, conjuncts.items[i]));
    }
    pending = hp_and(vocab, pending, hp_surely(vocab, hp_exists_all(vocab, ~head->free, inner)));
    unsigned arity = (unsigned)__builtin_popcountll(head->free);
    r.pending = hp_query_of(vocab, pending, arity, r.atom->x, r.atom->y);
    add_triggers(vocab, &r, pending, true);
    r.raised |= vocab->present->watch;
    if (r.atom->predicate && arity < r.atom->predicate->arity)
        r.lowered |= vocab->summary->watch;
    HP_PUSH(vocab->arena, vocab->rules->list, r);
}

/* The rule fails on the nodes `x` and `y`, so they are not both present. */
static bool refute(hp_structure *s, unsigned x, unsigned y) {
    bool sure_x = hp_presence(s, x) == HP_TRUE;
    bool sure_y = hp_presence(s, y) == HP_TRUE;
    if (sure_x && sure_y)
        return false;
    if (sure_x || sure_y || x == y)
        hp_set(s, s->vocab->present, sure_x ? y : x, 0, HP_FALSE);
    return true;
}

static bool repair(const rule *r, hp_structure *s, unsigned x, unsigned y) {
    const hp_formula *atom = r->atom;
    if (atom->kind == HP_CONSTANT)
        return false;
    if (atom->kind == HP_EQUAL) {
        if (!r->positive || x != y)
            return refute(s, x, y);
        hp_set(s, s->vocab->summary, x, 0, HP_FALSE);
        return true;
    }
    if (hp_get(s, atom->predicate, x, y) != HP_MAYBE)
        return atom->predicate->arity && refute(s, x, y);
    /* p(v, v) says nothing of the pairs of different individuals in a summary node. */
    if (r->pending.arity == atom->predicate->arity || !hp_is_summary(s, x))
        hp_set(s, atom->predicate, x, y, r->positive ? HP_TRUE : HP_FALSE);
    return true;
}

static bool enforce(rule *r, hp_structure *s, hp_evaluator *e) {
    unsigned arity = r->pending.arity;
    for (unsigned tuple[2] = {0, 0}; hp_query_find(&r->pending, e, tuple); tuple[arity - 1]++) {
        if (!repair(r, s, tuple[0], tuple[arity == 2]))
            return false;
        if (arity == 0)
            break;
    }
    return true;
}

bool hp_coerce(hp_structure *s, uint64_t *steps) {
    hp_rules *rules = s->vocab->rules;
    hp_evaluator e = {.in = {s, s}};
    while (rules && (s->raised || s->lowered)) {
        uint64_t raised = s->raised;
        uint64_t lowered = s->lowered;
        s->raised = s->lowered = 0;
        for (unsigned i = 0; i < rules->list.count; i++) {
            rule *r = &rules->list.items[i];
            if (!(r->raised & raised) && !(r->lowered & lowered))
                continue;
            ++*steps;
            if (!enforce(r, s, &e))
                return false;
        }
    }
    return true;
}

void hp_print_constraints(FILE *out, const hp_vocab *vocab) {
    for (unsigned i = 0; vocab->rules && i < vocab->rules->list.count; i++) {
        (void)fputs("  ", out);
        hp_print_formula(out, vocab->rules->list.items[i].body);
        (void)fputs("  ==>  ", out);
        hp_print_formula(out, vocab->rules->list.items[i].head);
        (void)fputc('\n', out);
    }
}
