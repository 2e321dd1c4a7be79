#include "core/blur.h"

#include <string.h>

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
    for (unsigned i = 0; i < vocab->predicates.count; i++) {
        const hp_predicate *p = vocab->predicates.items[i];
        if (p->arity == 0 && p->properties & HP_ABSTRACTION)
            name = hp_mix(name, hp_get(s, p, 0, 0));
    }
    return name;
}

static void name_by_own_values(naming *n) {
    const hp_structure *s = n->s;
    HP_EACH_NODE(node, s) {
        n->names[node] = name_of_numbers(hp_columns(s, node), s->vocab->columns.count);
    }
    for (unsigned i = 0; i < s->vocab->predicates.count; i++) {
        const hp_predicate *p = s->vocab->predicates.items[i];
        if (p->arity != 1 || !(p->properties & HP_ABSTRACTION))
            continue;
        const hp_bits *row = hp_fixed_row(s, p->row);
        HP_EACH_IN(node, s, row) {
            n->names[node] += hp_mix(~(uint64_t)i, hp_row_get(row, node));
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
        unsigned other = hp_next_in(n->s, n->landmarks, 0);
        while (other < node && n->names[other] != n->names[node])
            other = hp_next_in(n->s, n->landmarks, other + 1);
        if (other != node && (!twins++ || n->names[node] < n->names[*twin]))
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

/* Appends the landmarks, or the other nodes, to `order`, sorted by name. */
static unsigned sort_group(const naming *n, bool landmarks, uint16_t *order, unsigned first) {
    unsigned end = first;
    HP_EACH_NODE(node, n->s) {
        if (is_landmark(n, node) != landmarks)
            continue;
        unsigned at = end++;
        for (; at > first && n->names[order[at - 1]] > n->names[node]; at--)
            order[at] = order[at - 1];
        order[at] = node;
    }
    return end;
}

hp_blurred hp_blur(hp_program *program, hp_structure *s, hp_name *names) {
    naming n;
    n.program = program;
    n.s = s;
    for (unsigned word = 0; word < s->words; word++)
        n.landmarks[word] =
            program->landmark ? hp_row(s, program->landmark, 0)[word] : (hp_bits){0, 0};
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
    hp_structure *blurred = hp_structure_map(s, map, count);
    hp_structure_release(s);
    return (hp_blurred){blurred, names, landmarks};
}
