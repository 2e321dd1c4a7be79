#include "core/eval.h"

static const uint64_t ALL_NODES = ~(uint64_t)0;

static inline uint64_t spread(bool value) {
    return value ? ALL_NODES : 0;
}

static inline bool holds(const hp_bits *row, unsigned plane, unsigned node) {
    return (hp_plane_of(&row[node / HP_WORD_BITS], plane) >> (node % HP_WORD_BITS)) & 1;
}

/* A node is surely equal to itself only if it is no summary. */
static inline bool equals_itself(const hp_plan *plan, const hp_structure *s, unsigned node) {
    return plan->plane == HP_MAY || !hp_is_summary(s, node);
}

static uint64_t run_compound(const hp_plan *plan, hp_evaluator *e, unsigned word, uint64_t care);

__attribute__((always_inline)) static inline uint64_t run(const hp_plan *plan, hp_evaluator *e,
                                                          unsigned word, uint64_t care) {
    const hp_structure *s = e->in[plan->updated];
    unsigned x = e->node[plan->x];
    uint64_t result = 0;
    switch (plan->kind) {
    case HP_PLAN_MEMBER:
        result = spread(holds(hp_fixed_row(s, plan->row), plan->plane, x));
        break;
    case HP_PLAN_PAIR:
        result = spread(holds(hp_node_row(s, x, plan->row), plan->plane, e->node[plan->y]));
        break;
    case HP_PLAN_UNARY:
        result = hp_plane_of(hp_fixed_row(s, plan->row) + word, plan->plane);
        break;
    case HP_PLAN_ROW:
        result = hp_plane_of(hp_node_row(s, x, plan->row) + word, plan->plane);
        break;
    default:
        result = run_compound(plan, e, word, care);
    }
    return result ^ plan->flip;
}

uint64_t hp_run(const hp_plan *plan, hp_evaluator *e, unsigned word, uint64_t care) {
    return run(plan, e, word, care);
}

__attribute__((noinline)) static uint64_t gather(const hp_plan *plan, const hp_evaluator *e,
                                                 unsigned word, uint64_t care) {
    const hp_structure *s = e->in[plan->updated];
    bool diagonal = plan->kind == HP_PLAN_DIAGONAL;
    unsigned target = e->node[plan->y];
    const hp_bits *first =
        hp_node_row(s, word * HP_WORD_BITS, plan->row) + (diagonal ? word : target / HP_WORD_BITS);
    size_t stride = s->record_size;
    uint64_t result = 0;
    for (; care; care &= care - 1) {
        uint64_t node = care & -care;
        uint64_t bits = hp_plane_of(
            (const hp_bits *)((const char *)first + (hp_lowest(care) * stride)), plan->plane);
        result |= node * ((bits & (diagonal ? node : hp_bit(target))) != 0);
    }
    return result;
}

/* The nodes of one word that a quantifier has to try. */
static inline uint64_t candidates(const hp_plan *plan, hp_evaluator *e, unsigned word) {
    uint64_t present = hp_plane_of(&e->in[0]->rows[word], plan->plane);
    return present ? present & run(plan->guard, e, word, present) : 0;
}

static uint64_t loop(const hp_plan *plan, hp_evaluator *e, unsigned word, uint64_t care) {
    uint16_t saved = e->node[plan->x];
    uint64_t open = care;
    for (unsigned w = 0; open && w < e->in[0]->words; w++) {
        for (uint64_t bits = candidates(plan, e, w); open && bits; bits &= bits - 1) {
            e->node[plan->x] = (w * HP_WORD_BITS) + hp_lowest(bits);
            open &= ~run(plan->body, e, word, open);
        }
    }
    e->node[plan->x] = saved;
    return open == care ? 0 : ~open;
}

static uint64_t each(const hp_plan *plan, hp_evaluator *e, unsigned word, uint64_t care) {
    uint16_t saved = e->node[plan->x];
    uint64_t result = 0;
    for (; care; care &= care - 1) {
        e->node[plan->x] = (word * HP_WORD_BITS) + hp_lowest(care);
        result |= run(plan->body, e, 0, 1) & 1 ? hp_bit(hp_lowest(care)) : 0;
    }
    e->node[plan->x] = saved;
    return result;
}

/* A path continues only through present nodes; its ends need not be. */
__attribute__((noinline)) static uint64_t closure(const hp_plan *plan, hp_evaluator *e,
                                                  unsigned word, uint64_t care) {
    const hp_structure *s = e->in[0];
    uint64_t frontier[HP_MAX_WORDS] = {0};
    uint64_t unreached[HP_MAX_WORDS] = {0};
    unsigned start = e->node[plan->x];
    for (unsigned w = 0; w < s->words; w++) {
        unreached[w] = s->rows[w].may;
        if (plan->guard)
            frontier[w] = candidates(plan, e, w);
        else
            frontier[w] = start / HP_WORD_BITS == w ? hp_bit(start) : 0;
    }
    uint16_t saved = e->node[plan->y];
    for (unsigned at = 0; at < s->words && unreached[word] & care;) {
        if (!frontier[at]) {
            at++;
            continue;
        }
        e->node[plan->y] = (at * HP_WORD_BITS) + hp_lowest(frontier[at]);
        frontier[at] &= frontier[at] - 1;
        for (unsigned w = 0; w < s->words; w++) {
            uint64_t found = unreached[w] ? unreached[w] & run(plan->body, e, w, unreached[w]) : 0;
            unreached[w] &= ~found;
            frontier[w] |= found & hp_plane_of(&s->rows[w], plan->plane);
        }
        at = 0;
    }
    e->node[plan->y] = saved;
    return ~unreached[word];
}

static uint64_t cached_closure(const hp_plan *plan, hp_evaluator *e, unsigned word, uint64_t care) {
    hp_paths *paths = e->paths;
    if (!paths || !plan->closed || plan->guard || e->in[0]->words > 1)
        return closure(plan, e, word, care);
    unsigned origin = (plan->y * HP_WORD_BITS) + e->node[plan->x];
    unsigned slot = (origin + ((uintptr_t)plan->body / sizeof(hp_plan))) % HP_WORD_BITS;
    if (!(paths->known & hp_bit(slot)) || paths->slots[slot].step != plan->body ||
        paths->slots[slot].origin != origin) {
        uint64_t reached = closure(plan, e, 0, e->in[0]->rows->may);
        paths->slots[slot].step = plan->body;
        paths->slots[slot].origin = origin;
        paths->slots[slot].reached = reached;
        paths->known |= hp_bit(slot);
    }
    return paths->slots[slot].reached;
}

static uint64_t run_compound(const hp_plan *plan, hp_evaluator *e, unsigned word, uint64_t care) {
    const hp_structure *s = e->in[plan->updated];
    unsigned x = e->node[plan->x];
    switch (plan->kind) {
    case HP_PLAN_ALL: {
        uint64_t result = ALL_NODES;
        for (unsigned i = 0; i < plan->count && result & care; i++)
            result &= run(&plan->parts[i], e, word, result & care);
        return result;
    }
    case HP_PLAN_ANY:
        for (unsigned w = 0; w < s->words; w++)
            if (candidates(plan, e, w))
                return ALL_NODES;
        return 0;
    case HP_PLAN_LOOP:
        return loop(plan, e, word, care);
    case HP_PLAN_EACH:
        return each(plan, e, word, care);
    case HP_PLAN_AT:
        return spread(run(plan->body, e, x / HP_WORD_BITS, hp_bit(x)) & hp_bit(x));
    case HP_PLAN_CLOSURE:
        return cached_closure(plan, e, word, care);
    case HP_PLAN_COLUMN:
    case HP_PLAN_DIAGONAL:
        return gather(plan, e, word, care);
    case HP_PLAN_NULLARY:
        return spread(holds(hp_fixed_row(s, plan->row), plan->plane, 0));
    case HP_PLAN_SAME:
        return spread(x == e->node[plan->y] && equals_itself(plan, s, x));
    case HP_PLAN_NODE:
        return x / HP_WORD_BITS == word && equals_itself(plan, s, x) ? hp_bit(x) : 0;
    default:
        return ALL_NODES;
    }
}

hp_query hp_query_of(hp_vocab *vocab, const hp_formula *f, unsigned arity, hp_variable x,
                     hp_variable y) {
    return (hp_query){.vocab = vocab, .formula = f, .arity = arity, .x = x, .y = y};
}

static const hp_plan *compiled(const hp_query *q, hp_plane plane) {
    hp_variable lanes[] = {HP_NO_LANE, q->x, q->y};
    return hp_compile(q->vocab, q->formula, lanes[q->arity], plane);
}

static uint64_t may_hold(hp_query *q, hp_evaluator *e, unsigned word, uint64_t care) {
    if (!q->may)
        q->may = compiled(q, HP_MAY);
    return care ? care & run(q->may, e, word, care) : 0;
}

static hp_bits query_word(hp_query *q, hp_evaluator *e, unsigned word, uint64_t care) {
    uint64_t may = may_hold(q, e, word, care);
    if (!may || hp_is_definite(q->vocab))
        return (hp_bits){may, may};
    if (!q->must)
        q->must = compiled(q, HP_MUST);
    return (hp_bits){may & run(q->must, e, word, may), may};
}

hp_truth hp_query_value(hp_query *q, hp_evaluator *e) {
    return hp_bits_get(query_word(q, e, 0, 1), 0);
}

void hp_query_row(hp_query *q, hp_evaluator *e, unsigned x, hp_bits *row) {
    const hp_structure *s = e->in[0];
    if (q->arity == 2)
        e->node[q->x] = x;
    for (unsigned word = 0; word < s->words; word++)
        row[word] = query_word(q, e, word, q->arity ? s->rows[word].may : word == 0);
}

/* The conjuncts that do not depend on the second variable. */
static const hp_plan *compile_sources(const hp_query *q) {
    hp_formulas conjuncts = {0};
    hp_conjuncts(q->vocab, q->formula, &conjuncts);
    const hp_formula *guard = hp_constant(q->vocab, HP_TRUE);
    for (unsigned i = 0; i < conjuncts.count; i++)
        if (!(conjuncts.items[i]->free & hp_bit(q->y)))
            guard = hp_and(q->vocab, guard, conjuncts.items[i]);
    return hp_compile(q->vocab, guard, q->x, HP_MAY);
}

/* The nodes of `word` that may be present, from node `first` on. */
static uint64_t nodes_from(const hp_structure *s, unsigned word, unsigned first) {
    return s->rows[word].may & (word == first / HP_WORD_BITS ? ~(hp_bit(first) - 1) : ALL_NODES);
}

static bool find_in_row(hp_query *q, hp_evaluator *e, unsigned *node) {
    for (unsigned word = *node / HP_WORD_BITS; word < e->in[0]->words; word++) {
        uint64_t found = may_hold(q, e, word, nodes_from(e->in[0], word, *node));
        if (found) {
            *node = (word * HP_WORD_BITS) + hp_lowest(found);
            return true;
        }
    }
    return false;
}

bool hp_query_find(hp_query *q, hp_evaluator *e, unsigned tuple[2]) {
    if (q->arity == 0)
        return may_hold(q, e, 0, 1);
    if (q->arity == 1)
        return find_in_row(q, e, &tuple[0]);
    if (!q->sources)
        q->sources = compile_sources(q);
    unsigned first = tuple[0];
    for (unsigned word = first / HP_WORD_BITS; word < e->in[0]->words; word++) {
        uint64_t bits = nodes_from(e->in[0], word, first);
        for (bits &= bits ? run(q->sources, e, word, bits) : 0; bits; bits &= bits - 1) {
            tuple[0] = (word * HP_WORD_BITS) + hp_lowest(bits);
            tuple[1] = tuple[0] == first ? tuple[1] : 0;
            e->node[q->x] = tuple[0];
            if (find_in_row(q, e, &tuple[1]))
                return true;
        }
    }
    return false;
}
