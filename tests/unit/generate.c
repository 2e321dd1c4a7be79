#include "tests/unit/generate.h"

#include "tests/unit/plain.h"

enum { BOUND_VARIABLES = 4 };

unsigned random_below(generator *g, unsigned bound) {
    return (unsigned)(hp_mix(g->state++, 0) % bound);
}

static hp_variable random_variable(generator *g, uint64_t set) {
    for (unsigned skip = random_below(g, (unsigned)__builtin_popcountll(set)); skip; skip--)
        set &= set - 1;
    return hp_lowest(set);
}

static const hp_formula *random_leaf(generator *g, hp_vocab *vocab, formula_shape shape) {
    unsigned first = shape.monotone ? HP_SUMMARY_ROW + 1 : HP_SUMMARY_ROW;
    unsigned end = shape.predicates ? shape.predicates : vocab->predicates.count;
    const hp_predicate *p = vocab->predicates.items[first + random_below(g, end - first)];
    if (one_in(g, 24) || (!shape.free && p->arity))
        return hp_constant(vocab, shape.monotone ? 2 * random_below(g, 2) : random_below(g, 3));
    hp_variable x = shape.free ? random_variable(g, shape.free) : 0;
    hp_variable y = shape.free ? random_variable(g, shape.free) : 0;
    return one_in(g, 6) ? hp_equal(vocab, x, y) : hp_atom(vocab, p, x, y);
}

static const hp_formula *random_binder(generator *g, hp_vocab *vocab, formula_shape shape) {
    uint64_t outer = shape.free;
    hp_variable from = random_below(g, BOUND_VARIABLES);
    shape.binders--;
    shape.free |= hp_bit(from);
    if (!outer || !one_in(g, 4)) {
        const hp_formula *body = random_formula(g, vocab, shape);
        return one_in(g, 3) ? hp_forall(vocab, from, body) : hp_exists(vocab, from, body);
    }
    hp_variable to = (from + 1 + random_below(g, BOUND_VARIABLES - 1)) % BOUND_VARIABLES;
    hp_variable x = random_variable(g, outer);
    hp_variable y = random_variable(g, outer);
    shape.free = one_in(g, 3) ? shape.free | hp_bit(to) : hp_bit(from) | hp_bit(to);
    shape.binders /= 2;
    return hp_closure(vocab, x, y, from, to, random_formula(g, vocab, shape));
}

const hp_formula *random_formula(generator *g, hp_vocab *vocab, formula_shape shape) {
    if (!shape.depth || (shape.free && one_in(g, 8)))
        return random_leaf(g, vocab, shape);
    shape.depth--;
    if (shape.binders && (!shape.free || one_in(g, 3)))
        return random_binder(g, vocab, shape);
    const hp_formula *first = random_formula(g, vocab, shape);
    unsigned kind = random_below(g, 12);
    if (kind < 3)
        return kind || shape.monotone ? hp_not(vocab, first) : hp_possibly(vocab, first);
    const hp_formula *second = random_formula(g, vocab, shape);
    if (kind < 11)
        return kind < 8 ? hp_and(vocab, first, second) : hp_or(vocab, first, second);
    return hp_choose(vocab, first, second, random_formula(g, vocab, shape));
}

static hp_truth random_value(generator *g, unsigned odds) {
    return one_in(g, odds) ? HP_MAYBE + random_below(g, 2) : HP_FALSE;
}

hp_structure *random_structure(generator *g, hp_store *store, unsigned count, bool optional) {
    hp_structure *s = hp_structure_new(store, count);
    const hp_vocab *vocab = s->vocab;
    for (unsigned i = HP_SUMMARY_ROW + 1; i < vocab->predicates.count; i++) {
        const hp_predicate *p = vocab->predicates.items[i];
        unsigned odds = 1 + random_below(g, p->arity == 2 ? count + 2 : 4);
        EACH_TUPLE(x, y, s, p->arity) {
            hp_set(s, p, x, y, random_value(g, odds));
        }
    }
    for (unsigned node = 0; node < count; node++) {
        if (one_in(g, 3))
            hp_set(s, vocab->summary, node, 0, HP_MAYBE);
        if (optional && one_in(g, 3))
            hp_set(s, vocab->present, node, 0, one_in(g, 4) ? HP_FALSE : HP_MAYBE);
    }
    return s;
}

static void fill_core_predicate(generator *g, hp_structure *s, const hp_predicate *p) {
    if (!(p->properties & (HP_UNIQUE | HP_FUNCTION))) {
        EACH_TUPLE(x, y, s, p->arity) {
            hp_set(s, p, x, y, one_in(g, p->arity + 2) ? HP_TRUE : HP_FALSE);
        }
        return;
    }
    for (unsigned x = 0; x < (p->arity == 2 ? s->count : 1); x++) {
        if (!s->count || one_in(g, 5))
            continue;
        unsigned target = one_in(g, 2) ? (x + 1) % s->count : random_below(g, s->count);
        hp_set(s, p, p->arity == 2 ? x : target, target, HP_TRUE);
    }
}

hp_structure *random_heap(generator *g, hp_store *store, unsigned count) {
    hp_structure *s = hp_structure_new(store, count);
    for (unsigned i = HP_SUMMARY_ROW + 1; i < s->vocab->predicates.count; i++)
        if (!s->vocab->predicates.items[i]->definition)
            fill_core_predicate(g, s, s->vocab->predicates.items[i]);
    plain_instrument(s);
    return s;
}

/* A node that stands for nothing can have any values. */
static void add_empty_node(generator *g, hp_structure *s) {
    const hp_vocab *vocab = s->vocab;
    unsigned empty = hp_add_node(s);
    hp_set(s, vocab->present, empty, 0, HP_MAYBE);
    hp_set(s, vocab->summary, empty, 0, one_in(g, 2) ? HP_MAYBE : HP_FALSE);
    for (unsigned i = HP_SUMMARY_ROW + 1; i < vocab->predicates.count; i++) {
        const hp_predicate *p = vocab->predicates.items[i];
        EACH_TUPLE(x, y, s, p->arity) {
            if ((p->arity > 0 && x == empty) || (p->arity > 1 && y == empty))
                hp_set(s, p, x, y, random_value(g, 3));
        }
    }
}

hp_structure *random_abstraction(generator *g, const hp_structure *heap, bool optional) {
    const hp_vocab *vocab = heap->vocab;
    uint16_t map[HP_MAX_NODES];
    unsigned count = 0;
    for (unsigned node = 0; node < heap->count; node++)
        map[node] = count && one_in(g, 3) ? random_below(g, count) : count++;
    hp_structure *s = hp_structure_map(heap, map, count);
    unsigned odds = 3 + random_below(g, 12);
    for (unsigned i = optional ? HP_PRESENT_ROW : HP_SUMMARY_ROW; i < vocab->predicates.count;
         i++) {
        const hp_predicate *p = vocab->predicates.items[i];
        EACH_TUPLE(x, y, s, p->arity) {
            if (one_in(g, odds))
                hp_set(s, p, x, y, HP_MAYBE);
        }
    }
    if (optional && one_in(g, 2))
        add_empty_node(g, s);
    return s;
}
