#include "core/likeness.h"

#include <string.h>

enum { ROUNDS = 3, BUCKETS = 256, MOST_SYMBOLS = 512, MOST_ARROWS = 8 * HP_MAX_NODES };

/* Two inputs with one range are not the same as two copies of one, so a symbol's hash has the
 * number of its copies, by a hash of its origin. It is added once all have been counted. */
typedef struct {
    uint8_t copies[BUCKETS];
    unsigned count;
    struct {
        uint64_t *into, hash;
        unsigned bucket;
    } symbols[MOST_SYMBOLS];
} tally;

/* Its terms do not wait for each other, and most numbers are blank. */
static void add_numbers(tally *t, const hp_number *numbers, unsigned count, uint64_t *into) {
    const uint64_t stride = 0x9e3779b97f4a7c15U;
    uint64_t sum = 0;
    uint64_t key = stride;
    for (const hp_number *n = numbers; n < numbers + count; n++, key += stride) {
        if (n->kind == HP_BLANK)
            continue;
        uint64_t hash = hp_folded_product(
            (uint64_t)n->low ^ key,
            ((uint64_t)n->high * stride) ^ (0xd6e8feb86659fd93U + ((2U * n->kind) + n->nonzero)));
        if (n->kind != HP_SYMBOL || n->low == n->high || t->count == MOST_SYMBOLS) {
            sum += hash;
            continue;
        }
        t->copies[n->origin % BUCKETS]++;
        t->symbols[t->count].into = into;
        t->symbols[t->count].hash = hash;
        t->symbols[t->count++].bucket = n->origin % BUCKETS;
    }
    *into += sum;
}

static void colour(const hp_structure *s, hp_likeness *colours, uint64_t *registers) {
    const hp_vocab *vocab = s->vocab;
    tally t;
    t.count = 0;
    memset(t.copies, 0, sizeof t.copies);
    memset(colours, 0, s->count * sizeof *colours);
    for (unsigned i = 0; i < vocab->by_arity[1].count; i++) {
        const hp_predicate *p = vocab->by_arity[1].items[i];
        HP_EACH_IN(node, s, hp_row(s, p, 0)) {
            colours[node].shape += p->key;
        }
    }
    add_numbers(&t, hp_registers(s), vocab->registers.count, registers);
    HP_EACH_NODE(node, s) {
        colours[node].whole = colours[node].shape;
        add_numbers(&t, hp_columns(s, node), vocab->columns.count, &colours[node].whole);
    }
    for (unsigned i = 0; i < t.count; i++)
        *t.symbols[i].into += hp_mix(t.symbols[i].hash, t.copies[t.symbols[i].bucket]);
}

static void add(hp_likeness *to, uint64_t label, hp_likeness from) {
    to->shape += hp_mix(label, from.shape);
    to->whole += hp_mix(label, from.whole);
}

typedef struct {
    uint16_t from, to;
    unsigned row;
} arrow;

/* Any beyond the most are left out, which can only make two structures more alike. */
static unsigned find_arrows(const hp_structure *s, arrow *arrows) {
    unsigned count = 0;
    unsigned words = s->vocab->node_rows * s->words;
    HP_EACH_NODE(from, s) {
        const hp_bits *rows = hp_node_row(s, from, 0);
        for (unsigned i = 0; i < words; i++) {
            if (!rows[i].may)
                continue;
            unsigned word = i % s->words;
            for (uint64_t bits = rows[i].may & s->rows[word].may; bits && count < MOST_ARROWS;
                 bits &= bits - 1)
                arrows[count++] =
                    (arrow){from, (word * HP_WORD_BITS) + hp_lowest(bits), i / s->words};
        }
    }
    return count;
}

static void refine(const hp_structure *s, hp_likeness *colours) {
    arrow arrows[MOST_ARROWS];
    hp_likeness before[HP_MAX_NODES];
    unsigned count = find_arrows(s, arrows);
    for (unsigned round = 0; round < ROUNDS; round++) {
        memcpy(before, colours, s->count * sizeof *colours);
        for (const arrow *a = arrows; a < arrows + count; a++) {
            add(&colours[a->from], a->row, before[a->to]);
            add(&colours[a->to], ~(uint64_t)a->row, before[a->from]);
        }
    }
}

hp_likeness hp_likeness_of(const hp_structure *s) {
    const hp_vocab *vocab = s->vocab;
    hp_likeness colours[HP_MAX_NODES];
    uint64_t registers = 0;
    colour(s, colours, &registers);
    refine(s, colours);
    hp_likeness all = {0, 0};
    for (unsigned i = 0; i < vocab->by_arity[0].count; i++)
        all.shape +=
            vocab->by_arity[0].items[i]->key * hp_get(s, vocab->by_arity[0].items[i], 0, 0);
    all.whole = all.shape + registers;
    HP_EACH_NODE(node, s) {
        add(&all, 0, colours[node]);
    }
    return all;
}
