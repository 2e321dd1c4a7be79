#include "core/coerce.h"

#include "core/notation.h"
#include "core/tile.h"

/* Watch bits 0 and 1 are `present` and `sm`. Later predicates share the rest if they must. */
enum { FIRST_WATCH = 2 };

typedef struct {
    const hp_circuit *circuit; /* of `pending`, once it has been needed */
    const hp_formula *atom;    /* the head without its sign */
    bool positive;
    hp_query pending; /* the tuples where the body is 1 and the head is not */
    const hp_formula *body, *head;
} rule;

/* For each watch bit, the rules that its rise, and its fall, can make pending. */
typedef struct {
    uint64_t raised[HP_WORD_BITS], lowered[HP_WORD_BITS];
} triggers;

/* 64 rules. Sharpening can only make a body true: a head that it makes false was not true before.
 */
typedef struct {
    triggers bodies, heads;
    uint64_t waiting; /* during a call */
} group;

struct hp_rules {
    HP_VECTOR(rule) list;
    HP_VECTOR(group *) groups;
    unsigned watched;
};

static uint64_t watch(hp_vocab *vocab, const hp_predicate *p) {
    hp_predicate *own = vocab->predicates.items[p->index];
    if (!own->watch)
        own->watch = hp_bit(FIRST_WATCH + (vocab->rules->watched++ % (HP_WORD_BITS - FIRST_WATCH)));
    return own->watch;
}

static void add_trigger(hp_vocab *vocab, triggers *t, const hp_predicate *p, bool raised) {
    (raised ? t->raised : t->lowered)[hp_lowest(watch(vocab, p))] |=
        hp_bit(vocab->rules->list.count);
}

/* Records which changes can make `f` become 1, or with `positive` false, 0, for the next rule.
 * Splitting a node counts as a rise of `sm`. */
static void add_triggers(hp_vocab *vocab, triggers *t, const hp_formula *f, bool positive) {
    if (f->predicate)
        add_trigger(vocab, t, f->predicate, positive);
    if (f->kind == HP_EQUAL)
        add_trigger(vocab, t, vocab->summary, !positive);
    if (f->kind == HP_EXISTS || f->kind == HP_CLOSURE)
        add_trigger(vocab, t, vocab->present, positive);
    if (f->kind == HP_CHOOSE)
        add_triggers(vocab, t, f->parts[0], !positive);
    for (unsigned i = 0; i < 3 && f->parts[i]; i++)
        add_triggers(vocab, t, f->parts[i], positive != (f->kind == HP_NOT));
}

static void add_rule(hp_vocab *vocab, rule r) {
    hp_rules *rules = vocab->rules;
    if (rules->list.count % HP_WORD_BITS == 0)
        HP_PUSH(vocab->arena, rules->groups, HP_NEW(vocab->arena, group));
    group *g = rules->groups.items[rules->list.count / HP_WORD_BITS];
    add_triggers(vocab, &g->bodies, r.body, true);
    add_triggers(vocab, &g->heads, r.head, false);
    add_trigger(vocab, &g->bodies, vocab->present, true);
    if (r.atom->predicate && r.pending.arity < r.atom->predicate->arity)
        add_trigger(vocab, &g->bodies, vocab->summary, false);
    HP_PUSH(vocab->arena, rules->list, r);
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
    add_rule(vocab, r);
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

static bool enforce_by_plan(rule *r, hp_structure *s, hp_evaluator *e) {
    unsigned arity = r->pending.arity;
    for (unsigned tuple[2] = {0, 0}; hp_query_find(&r->pending, e, tuple); tuple[arity - 1]++) {
        if (!repair(r, s, tuple[0], tuple[arity == 2]))
            return false;
        if (arity == 0)
            break;
    }
    return true;
}

/* Repairs the tuples that end in the nodes of `pending`; those that are only 1/2, all at once. */
static bool repair_row(const rule *r, hp_structure *s, unsigned x, uint64_t pending) {
    const hp_predicate *p = r->atom->predicate;
    if (p && p->arity == r->pending.arity) {
        hp_bits *row = hp_row(s, p, x);
        uint64_t open = pending & row->may & ~row->must;
        *(r->positive ? &row->must : &row->may) ^= open;
        *(r->positive ? &s->raised : &s->lowered) |= open ? p->watch : 0;
        pending &= ~open;
    }
    for (; pending; pending &= pending - 1)
        if (!repair(r, s, r->pending.arity == 2 ? x : hp_lowest(pending), hp_lowest(pending)))
            return false;
    return true;
}

static bool repair_tile(const rule *r, hp_structure *s, const hp_tile *pending) {
    unsigned arity = r->pending.arity;
    if (arity < 2)
        return repair_row(r, s, 0, arity ? pending->row[0] : 1);
    uint64_t rows = 0;
    for (unsigned x = 0; x < s->count; x++)
        rows |= (uint64_t)(pending->row[x] != 0) << x;
    for (; rows; rows &= rows - 1)
        if (!repair_row(r, s, hp_lowest(rows), pending->row[hp_lowest(rows)]))
            return false;
    return true;
}

static bool enforce(rule *r, hp_structure *s, hp_evaluator *e, hp_board *board) {
    if (!hp_fits_tile(s))
        return enforce_by_plan(r, s, e);
    if (!r->circuit)
        r->circuit = hp_circuit_of(&r->pending, HP_MAY);
    hp_tile pending;
    if (!hp_run_circuit(board, r->circuit, e, &pending))
        return true;
    bool feasible = repair_tile(r, s, &pending);
    hp_board_forget(board, r->atom->predicate ? r->atom->predicate : s->vocab->summary);
    if (s->lowered & s->vocab->present->watch)
        hp_board_reset(board);
    return feasible;
}

static uint64_t triggered(const triggers *t, const hp_structure *s) {
    uint64_t rules = 0;
    for (uint64_t bits = s->raised; bits; bits &= bits - 1)
        rules |= t->raised[hp_lowest(bits)];
    for (uint64_t bits = s->lowered; bits; bits &= bits - 1)
        rules |= t->lowered[hp_lowest(bits)];
    return rules;
}

static void wake(hp_rules *rules, hp_structure *s) {
    for (unsigned i = 0; i < rules->groups.count; i++)
        rules->groups.items[i]->waiting |= triggered(&rules->groups.items[i]->bodies, s);
    s->raised = s->lowered = 0;
}

/* Goes round the waiting rules, so that one sees at once what those before it have found. */
static bool run_waiting(hp_rules *rules, hp_structure *s, uint64_t *steps) {
    hp_evaluator e = {.in = {s, s}};
    hp_board *board = hp_board_of(rules->list.items->pending.vocab);
    hp_board_reset(board);
    wake(rules, s);
    for (unsigned i = 0, idle = 0; idle < rules->groups.count;
         i = i + 1 < rules->groups.count ? i + 1 : 0) {
        group *g = rules->groups.items[i];
        idle = g->waiting ? 0 : idle + 1;
        for (uint64_t later = ~(uint64_t)0; g->waiting & later;) {
            unsigned next = hp_lowest(g->waiting & later);
            later = ~(uint64_t)1 << next;
            g->waiting &= ~hp_bit(next);
            ++*steps;
            if (!enforce(&rules->list.items[(i * HP_WORD_BITS) + next], s, &e, board))
                return false;
            if (s->raised | s->lowered)
                wake(rules, s);
        }
    }
    return true;
}

static bool coerce(hp_structure *s, bool sharpened, uint64_t *steps) {
    hp_rules *rules = s->vocab->rules;
    if (!rules || !(s->raised | s->lowered))
        return true;
    for (unsigned i = 0; i < rules->groups.count; i++)
        rules->groups.items[i]->waiting =
            sharpened ? 0 : triggered(&rules->groups.items[i]->heads, s);
    return run_waiting(rules, s, steps);
}

bool hp_coerce(hp_structure *s, uint64_t *steps) {
    return coerce(s, false, steps);
}

bool hp_coerce_sharpened(hp_structure *s, uint64_t *steps) {
    return coerce(s, true, steps);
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
