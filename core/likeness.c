#include "core/likeness.h"

#include <string.h>

enum { ROUNDS = 3, BUCKETS = 256 };

/* How many copies each symbol has, by a hash of its origin. Two inputs with one range are not the
 * same as two copies of one. */
typedef struct {
    uint8_t copies[BUCKETS];
} tally;

static bool is_open(hp_number n) {
    return n.kind == HP_SYMBOL && n.low != n.high;
}

static void count_copies(tally *t, const hp_number *numbers, unsigned count) {
    for (unsigned i = 0; i < count; i++)
        if (is_open(numbers[i]))
            t->copies[numbers[i].origin % BUCKETS]++;
}

static uint64_t hash_numbers(const tally *t, const hp_number *numbers, unsigned count) {
    uint64_t hash = 0;
    for (unsigned i = 0; i < count; i++)
        if (numbers[i].kind != HP_BLANK)
            hash +=
                hp_mix(i, hp_number_hash(numbers[i]) +
                              (is_open(numbers[i]) ? t->copies[numbers[i].origin % BUCKETS] : 0));
    return hash;
}

static void colour(const hp_structure *s, const tally *t, hp_likeness *colours) {
    const hp_vocab *vocab = s->vocab;
    memset(colours, 0, s->count * sizeof *colours);
    for (unsigned i = 0; i < vocab->by_arity[1].count; i++) {
        const hp_predicate *p = vocab->by_arity[1].items[i];
        HP_EACH_IN(node, s, hp_row(s, p, 0)) {
            colours[node].shape += p->key;
        }
    }
    HP_EACH_NODE(node, s) {
        colours[node].whole =
            colours[node].shape + hash_numbers(t, hp_columns(s, node), vocab->columns.count);
    }
}

static void add(hp_likeness *to, uint64_t label, hp_likeness from) {
    to->shape += hp_mix(label, from.shape);
    to->whole += hp_mix(label, from.whole);
}

static void refine(const hp_structure *s, hp_likeness *colours) {
    hp_likeness before[HP_MAX_NODES];
    memcpy(before, colours, s->count * sizeof *colours);
    HP_EACH_NODE(from, s) {
        for (uint64_t row = 0; row < s->vocab->node_rows; row++) {
            HP_EACH_IN(to, s, hp_node_row(s, from, (unsigned)row)) {
                add(&colours[from], row, before[to]);
                add(&colours[to], ~row, before[from]);
            }
        }
    }
}

hp_likeness hp_likeness_of(const hp_structure *s) {
    const hp_vocab *vocab = s->vocab;
    hp_likeness colours[HP_MAX_NODES];
    tally t = {{0}};
    count_copies(&t, hp_registers(s), vocab->registers.count);
    HP_EACH_NODE(node, s) {
        count_copies(&t, hp_columns(s, node), vocab->columns.count);
    }
    colour(s, &t, colours);
    for (unsigned round = 0; round < ROUNDS; round++)
        refine(s, colours);
    hp_likeness all = {0, 0};
    for (unsigned i = 0; i < vocab->by_arity[0].count; i++)
        all.shape +=
            vocab->by_arity[0].items[i]->key * hp_get(s, vocab->by_arity[0].items[i], 0, 0);
    all.whole = all.shape + hash_numbers(&t, hp_registers(s), vocab->registers.count);
    HP_EACH_NODE(node, s) {
        add(&all, 0, colours[node]);
    }
    return all;
}
