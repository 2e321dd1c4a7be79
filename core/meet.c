/* A result is a set of pairs that leaves out no present node and in which no two pairs clash. The
 * search first covers the nodes, the one with the fewest choices first, and then settles the
 * clashes that are left. A pair that nothing forces in or out stays as a node that may be empty,
 * where the paper would enumerate both cases. */
#include "core/meet.h"

#include <string.h>

enum { SET_WORDS = 4, MOST_PAIRS = SET_WORDS * HP_WORD_BITS };

typedef struct {
    uint64_t words[SET_WORDS];
} pair_set;

typedef struct {
    const hp_structure *operands[2];
    hp_budget *budget;
    hp_structure **out; /* NULL if only the nodes matter */
    pair_set nodes;
    unsigned count;
    hp_pair pairs[MOST_PAIRS];
    pair_set clashes[MOST_PAIRS];
} meeting;

static bool has(const pair_set *set, unsigned pair) {
    return set->words[pair / HP_WORD_BITS] & hp_bit(pair);
}

static void toggle(pair_set *set, unsigned pair) {
    set->words[pair / HP_WORD_BITS] ^= hp_bit(pair);
}

static bool overlap(const pair_set *a, const pair_set *b) {
    uint64_t common = 0;
    for (unsigned word = 0; word < SET_WORDS; word++)
        common |= a->words[word] & b->words[word];
    return common != 0;
}

static bool clash(hp_truth a, hp_truth b) {
    return a != b && a != HP_MAYBE && b != HP_MAYBE;
}

/* A join of numbers of different types gives any 64-bit number, which stands for all of them. */
static bool says_nothing(hp_number n) {
    hp_number any = hp_any(HP_INT64);
    return n.kind == HP_BLANK || (n.type.bits == any.type.bits && n.type.is_signed &&
                                  n.low == any.low && n.high == any.high);
}

bool hp_number_meet(hp_number *into, hp_number n) {
    if (says_nothing(*into) && n.kind != HP_BLANK && (into->kind == HP_BLANK || !says_nothing(n))) {
        *into = n;
        return true;
    }
    if (says_nothing(n) || into->type.bits != n.type.bits ||
        into->type.is_signed != n.type.is_signed)
        return true;
    into->nonzero |= n.nonzero;
    return hp_confine(into, hp_span_of(n));
}

/* Into `result`, unless that is NULL. */
static bool meet_numbers(const hp_number *a, const hp_number *b, unsigned count,
                         hp_number *result) {
    for (unsigned i = 0; i < count; i++) {
        hp_number n = a[i];
        if (b[i].kind != HP_BLANK && !hp_number_meet(&n, b[i]))
            return false;
        if (result)
            result[i] = n;
    }
    return true;
}

static bool globals_agree(const hp_structure *s, const hp_structure *t) {
    const hp_vocab *vocab = s->vocab;
    for (unsigned i = 0; i < vocab->by_arity[0].count; i++)
        if (clash(hp_get(s, vocab->by_arity[0].items[i], 0, 0),
                  hp_get(t, vocab->by_arity[0].items[i], 0, 0)))
            return false;
    return meet_numbers(hp_registers(s), hp_registers(t), vocab->registers.count, NULL);
}

static bool links_agree(const meeting *m, hp_pair from, hp_pair to) {
    const hp_structure *s = m->operands[0];
    for (unsigned row = 0; row < s->vocab->node_rows; row++)
        if (clash(hp_row_get(hp_node_row(s, from.first, row), to.first),
                  hp_row_get(hp_node_row(m->operands[1], from.second, row), to.second)))
            return false;
    return true;
}

/* Sets the `may` plane of `partners` to the nodes of `t` whose unary values allow for `node`. */
static void find_partners(const hp_structure *s, unsigned node, const hp_structure *t,
                          hp_bits *partners) {
    memcpy(partners, t->rows, t->words * sizeof(hp_bits));
    for (unsigned i = 0; i < s->vocab->by_arity[1].count; i++) {
        const hp_predicate *p = s->vocab->by_arity[1].items[i];
        hp_truth value = p->row > HP_SUMMARY_ROW ? hp_get(s, p, node, 0) : HP_MAYBE;
        for (unsigned word = 0; value != HP_MAYBE && word < t->words; word++) {
            hp_bits other = hp_row(t, p, 0)[word];
            partners[word].may &= value == HP_TRUE ? other.may : ~other.must;
        }
    }
}

static bool find_pairs(meeting *m) {
    const hp_structure *s = m->operands[0];
    const hp_structure *t = m->operands[1];
    HP_EACH_NODE(node, s) {
        hp_bits partners[HP_MAX_WORDS];
        find_partners(s, node, t, partners);
        HP_EACH_IN(partner, t, partners) {
            hp_pair pair = {(uint16_t)node, (uint16_t)partner};
            if (!links_agree(m, pair, pair) ||
                !meet_numbers(hp_columns(s, node), hp_columns(t, partner), s->vocab->columns.count,
                              NULL))
                continue;
            if (m->count == MOST_PAIRS)
                return false;
            m->pairs[m->count++] = pair;
        }
    }
    return true;
}

static void find_clashes(meeting *m) {
    memset(m->clashes, 0, m->count * sizeof(pair_set));
    for (unsigned i = 0; i < m->count; i++) {
        for (unsigned k = 0; k < i; k++) {
            hp_pair a = m->pairs[i];
            hp_pair b = m->pairs[k];
            if ((a.first == b.first && !hp_is_summary(m->operands[0], a.first)) ||
                (a.second == b.second && !hp_is_summary(m->operands[1], a.second)) ||
                !links_agree(m, a, b) || !links_agree(m, b, a)) {
                toggle(&m->clashes[i], k);
                toggle(&m->clashes[k], i);
            }
        }
    }
}

static void meet_value(const meeting *m, hp_structure *result, const hp_predicate *p,
                       const hp_pair *pairs, unsigned x, unsigned y) {
    hp_truth value = hp_get(m->operands[0], p, pairs[x].first, pairs[y].first);
    if (value == HP_MAYBE)
        value = hp_get(m->operands[1], p, pairs[x].second, pairs[y].second);
    hp_set(result, p, x, y, value);
}

static void emit(const meeting *m, const pair_set *chosen, const pair_set *open) {
    const hp_structure *s = m->operands[0];
    const hp_structure *t = m->operands[1];
    const hp_vocab *vocab = s->vocab;
    hp_pair pairs[MOST_PAIRS] = {{0, 0}};
    bool sure[MOST_PAIRS];
    unsigned count = 0;
    for (unsigned i = 0; i < m->count; i++) {
        sure[count] = has(chosen, i);
        if (has(chosen, i) || has(open, i))
            pairs[count++] = m->pairs[i];
    }
    hp_structure *result = hp_structure_new(s->store, count);
    for (unsigned i = HP_SUMMARY_ROW; i < vocab->predicates.count; i++) {
        const hp_predicate *p = vocab->predicates.items[i];
        for (unsigned x = 0; x < (p->arity > 0 ? count : 1); x++)
            for (unsigned y = 0; y < (p->arity > 1 ? count : 1); y++)
                meet_value(m, result, p, pairs, x, y);
    }
    meet_numbers(hp_registers(s), hp_registers(t), vocab->registers.count, hp_registers(result));
    for (unsigned x = 0; x < count; x++) {
        hp_set(result, vocab->present, x, 0, sure[x] ? HP_TRUE : HP_MAYBE);
        meet_numbers(hp_columns(s, pairs[x].first), hp_columns(t, pairs[x].second),
                     vocab->columns.count, hp_columns(result, x));
    }
    hp_spend(m->budget, count + (count * count / 2));
    result->next = *m->out;
    *m->out = result;
}

typedef struct {
    unsigned choices; /* open pairs; more than MOST_PAIRS if it needs none */
    unsigned pair;    /* one of them */
} need;

static need need_of(const meeting *m, unsigned side, unsigned node, const pair_set *chosen,
                    const pair_set *open) {
    need n = {0, 0};
    for (unsigned i = 0; i < m->count; i++) {
        if ((side ? m->pairs[i].second : m->pairs[i].first) != node)
            continue;
        if (has(chosen, i))
            return (need){MOST_PAIRS + 1, 0};
        if (has(open, i))
            n = (need){n.choices + 1, i};
    }
    return n;
}

/* The pair to decide next, with the number of its rivals. */
static need most_urgent(const meeting *m, const pair_set *chosen, const pair_set *open) {
    need best = {MOST_PAIRS + 1, 0};
    for (unsigned side = 0; side < 2; side++) {
        const hp_structure *s = m->operands[side];
        HP_EACH_NODE(node, s) {
            need n = hp_presence(s, node) == HP_TRUE ? need_of(m, side, node, chosen, open) : best;
            if (n.choices <= 1)
                return n;
            best = n.choices < best.choices ? n : best;
        }
    }
    for (unsigned i = 0; m->out && best.choices > MOST_PAIRS && i < m->count; i++)
        if (has(open, i) && overlap(&m->clashes[i], open))
            best = (need){2, i};
    return best;
}

static void search(meeting *m, pair_set chosen, pair_set open) {
    while (hp_spend(m->budget, 1 + (m->count / 8))) {
        need next = most_urgent(m, &chosen, &open);
        if (next.choices > MOST_PAIRS && m->out)
            emit(m, &chosen, &open);
        for (unsigned word = 0; next.choices > MOST_PAIRS && word < SET_WORDS; word++)
            m->nodes.words[word] |= chosen.words[word] | open.words[word];
        if (next.choices > MOST_PAIRS || next.choices == 0)
            return;
        toggle(&open, next.pair);
        if (next.choices > 1)
            search(m, chosen, open);
        toggle(&chosen, next.pair);
        for (unsigned word = 0; word < SET_WORDS; word++)
            open.words[word] &= ~m->clashes[next.pair].words[word];
    }
}

static bool find_meet(meeting *m, const hp_structure *s, const hp_structure *t, hp_budget *budget) {
    m->operands[0] = s;
    m->operands[1] = t;
    m->budget = budget;
    m->nodes = (pair_set){{0}};
    m->count = 0;
    if (!globals_agree(s, t))
        return true;
    if (!find_pairs(m))
        return false;
    hp_spend(budget, m->count + (m->count * m->count / 8));
    find_clashes(m);
    pair_set open = {{0}};
    for (unsigned i = 0; i < m->count; i++)
        toggle(&open, i);
    search(m, (pair_set){{0}}, open);
    return !budget->spent;
}

bool hp_meet(const hp_structure *s, const hp_structure *t, hp_budget *budget, hp_structure **out) {
    meeting m;
    m.out = out;
    return find_meet(&m, s, t, budget);
}

bool hp_meet_nodes(const hp_structure *s, const hp_structure *t, hp_budget *budget,
                   hp_pair_sink sink) {
    meeting m;
    m.out = NULL;
    bool complete = find_meet(&m, s, t, budget);
    for (unsigned i = 0; i < m.count; i++)
        if (has(&m.nodes, i))
            sink.take(sink.context, m.pairs[i]);
    return complete;
}
