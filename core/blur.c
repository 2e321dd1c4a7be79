#include "core/blur.h"

#include <string.h>

#include "core/census.h"

typedef struct {
    hp_program *program;
    const hp_structure *s;
    hp_bits landmarks[HP_MAX_WORDS];
    hp_name names[HP_MAX_NODES];
} naming;

static hp_name name_of_numbers(const hp_number *numbers, unsigned count) {
    hp_name name = 0;
    for (unsigned i = 0; i < count; i++)
        if (numbers[i].kind != HP_BLANK)
            name += hp_mix(i, hp_number_name(numbers[i]));
    return name;
}

hp_name hp_global_name(const hp_structure *s) {
    const hp_vocab *vocab = s->vocab;
    hp_name name = name_of_numbers(hp_registers(s), vocab->registers.count);
    for (unsigned i = 0; i < vocab->by_arity[0].count; i++) {
        const hp_predicate *p = vocab->by_arity[0].items[i];
        if (p->properties & HP_ABSTRACTION)
            name += p->key * hp_bits_get(*hp_fixed_row(s, p->row), 0);
    }
    return name;
}

static void name_by_own_values(naming *n) {
    const hp_structure *s = n->s;
    const hp_vocab *vocab = s->vocab;
    for (unsigned node = 0; node < s->count; node++)
        n->names[node] = name_of_numbers(hp_columns(s, node), vocab->columns.count);
    for (unsigned word = 0; word < s->words; word++) {
        hp_name *names = n->names + ((size_t)word * HP_WORD_BITS);
        uint64_t present = s->rows[word].may;
        for (unsigned i = 0; i < vocab->by_arity[1].count; i++) {
            const hp_predicate *p = vocab->by_arity[1].items[i];
            hp_bits bits = hp_fixed_row(s, p->row)[word];
            uint64_t key = p->key;
            for (bits.may &= p->properties & HP_ABSTRACTION ? present : 0; bits.may;
                 bits.may &= bits.may - 1)
                names[hp_lowest(bits.may)] += key << ((bits.must >> hp_lowest(bits.may)) & 1);
        }
    }
}

static bool is_landmark(const naming *n, unsigned node) {
    return hp_row_get(n->landmarks, node) != HP_FALSE;
}

/* Extends each landmark's name by those of the landmarks that it is related to, either way.
 * In the `last` round, the other nodes are named after the landmarks related to them. */
static void name_by_relations(naming *n, bool last) {
    const hp_structure *s = n->s;
    hp_name added[HP_MAX_NODES];
    memset(added, 0, s->count * sizeof(hp_name));
    hp_evaluator e = {.in = {s, s}};
    HP_EACH_IN(from, s, n->landmarks) {
        for (unsigned i = 0; i < n->program->relations.count; i++) {
            hp_bits row[HP_MAX_WORDS];
            hp_query_row(&n->program->relations.items[i], &e, from, row);
            HP_EACH_IN(to, s, row) {
                uint64_t label = (4ULL * i) + hp_row_get(row, to);
                if (last || is_landmark(n, to))
                    added[to] += hp_mix(label, n->names[from]);
                if (is_landmark(n, to))
                    added[from] += hp_mix(~label, n->names[to]);
            }
        }
    }
    HP_EACH_NODE(node, s) {
        if (last || is_landmark(n, node))
            n->names[node] = hp_mix(n->names[node], added[node]);
    }
}

/* How many landmarks repeat the name of an earlier one; `*twin` is one with the least such name. */
static unsigned count_twins(const naming *n, unsigned *twin) {
    unsigned twins = 0;
    HP_EACH_IN(node, n->s, n->landmarks) {
        bool repeats = false;
        for (unsigned other = 0; other < node; other++)
            repeats |= n->names[other] == n->names[node] && is_landmark(n, other);
        if (repeats && (!twins++ || n->names[node] < n->names[*twin]))
            *twin = node;
    }
    return twins;
}

static void name_landmarks(naming *n) {
    unsigned twin = 0;
    for (unsigned twins = count_twins(n, &twin); twins;) {
        unsigned before = twins;
        name_by_relations(n, false);
        twins = count_twins(n, &twin);
        if (twins >= before) { /* nothing tells them apart, so either may go first */
            n->names[twin] = hp_mix(n->names[twin], twins);
            twins = count_twins(n, &twin);
        }
    }
    name_by_relations(n, true);
}

/* Appends the landmarks, or the other nodes, to `order`, sorted by name. Counting takes longer
 * than inserting, but has no branch that the processor could guess wrong. */
static unsigned sort_group(const naming *n, bool landmarks, uint16_t *order, unsigned first) {
    uint16_t nodes[HP_MAX_NODES];
    hp_name names[HP_MAX_NODES];
    unsigned count = 0;
    for (unsigned word = 0; word < n->s->words; word++) {
        uint64_t group = landmarks ? n->landmarks[word].may : ~n->landmarks[word].may;
        for (group &= n->s->rows[word].may; group; group &= group - 1, count++) {
            nodes[count] = (word * HP_WORD_BITS) + hp_lowest(group);
            names[count] = n->names[nodes[count]];
            order[first + count] = HP_NO_NODE;
        }
    }
    for (unsigned i = 0; i < count; i++) {
        unsigned at = first;
        for (unsigned other = 0; other < count; other++)
            at += names[other] < names[i];
        while (order[at] != HP_NO_NODE)
            at++;
        order[at] = nodes[i];
    }
    return first + count;
}

hp_blurred hp_blur(hp_program *program, hp_structure *s, hp_name *names) {
    naming n;
    n.program = program;
    n.s = s;
    memset(n.landmarks, 0, sizeof n.landmarks);
    for (unsigned word = 0; program->landmark && word < s->words; word++)
        n.landmarks[word].may = hp_row(s, program->landmark, 0)[word].may & s->rows[word].may;
    name_by_own_values(&n);
    if (program->landmark)
        name_landmarks(&n);

    uint16_t order[HP_MAX_NODES];
    uint16_t map[HP_MAX_NODES];
    unsigned landmarks = sort_group(&n, true, order, 0);
    unsigned total = sort_group(&n, false, order, landmarks);
    unsigned count = 0;
    bool unchanged = total == s->count;
    for (unsigned i = 0; i < total; i++) {
        if (i <= landmarks || n.names[order[i]] != names[count - 1])
            names[count++] = n.names[order[i]];
        map[order[i]] = count - 1;
        unchanged &= order[i] == count - 1;
    }
    if (unchanged)
        return (hp_blurred){s, names, landmarks};
    hp_add_counts(s, map);
    hp_structure *blurred = hp_structure_map(s, map, count);
    hp_structure_release(s);
    return (hp_blurred){blurred, names, landmarks};
}
