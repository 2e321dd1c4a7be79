/* Moving the nodes of a structure: to merge some, to leave some out, or to put them in order. */
#include <string.h>

#include "core/structure.h"

/* A row of one word is mapped a few bits at a time, by tables. */
enum { DIGIT = 6, DIGITS = (HP_WORD_BITS + DIGIT - 1) / DIGIT };

typedef struct {
    const uint16_t *map;
    uint64_t kept[HP_MAX_WORDS];   /* the nodes that have an image */
    uint64_t merged[HP_MAX_WORDS]; /* those that share it */
    unsigned words, image_words;
    unsigned digits; /* 0 if either structure has wider rows */
    uint64_t images[DIGITS][1 << DIGIT];
} mapping;

static void make_tables(mapping *m, unsigned count) {
    m->digits = m->words > 1 || m->image_words > 1 ? 0 : (count + DIGIT - 1) / DIGIT;
    for (unsigned node = 0; m->digits && node < count; node++) {
        uint64_t *table = m->images[node / DIGIT];
        uint64_t image = m->kept[0] & hp_bit(node) ? hp_bit(m->map[node]) : 0;
        unsigned size = 1U << (node % DIGIT);
        table[0] = 0;
        for (unsigned i = 0; i < size; i++)
            table[size + i] = table[i] | image;
    }
}

static inline uint64_t image_of(const mapping *m, unsigned digits, uint64_t nodes) {
    uint64_t image = 0;
    for (unsigned i = 0; i < digits; i++, nodes >>= DIGIT)
        image |= m->images[i][nodes % (1 << DIGIT)];
    return image;
}

/* An image must hold unless one of its nodes need not. */
static inline void map_words(const mapping *m, unsigned digits, const hp_bits *from, hp_bits *to,
                             unsigned count) {
    uint64_t kept = m->kept[0];
    for (unsigned i = 0; i < count; i++) {
        uint64_t may = image_of(m, digits, from[i].may & kept);
        to[i] = (hp_bits){may & ~image_of(m, digits, ~from[i].must & kept), may};
    }
}

static void map_wide_row(const mapping *m, const hp_bits *from, hp_bits *to) {
    uint64_t any_true = 0;
    memset(to, 0, m->image_words * sizeof *to);
    for (unsigned word = 0; word < m->words; word++) {
        const uint16_t *map = m->map + ((size_t)word * HP_WORD_BITS);
        any_true |= from[word].must & m->merged[word];
        for (uint64_t bits = from[word].may & m->kept[word]; bits; bits &= bits - 1) {
            unsigned node = hp_lowest(bits);
            hp_bits *image = &to[map[node] / HP_WORD_BITS];
            image->may |= hp_bit(map[node]);
            image->must |= ((from[word].must >> node) & 1) << (map[node] % HP_WORD_BITS);
        }
    }
    for (unsigned word = 0; any_true && word < m->words; word++) {
        const uint16_t *map = m->map + ((size_t)word * HP_WORD_BITS);
        for (uint64_t bits = ~from[word].must & m->merged[word]; bits; bits &= bits - 1)
            to[map[hp_lowest(bits)] / HP_WORD_BITS].must &= ~hp_bit(map[hp_lowest(bits)]);
    }
}

/* The usual numbers of digits are spelled out, so that their loops unroll. */
static void map_rows(const mapping *m, const hp_bits *from, hp_bits *to, unsigned count) {
    if (m->digits == 1)
        map_words(m, 1, from, to, count);
    else if (m->digits == 2)
        map_words(m, 2, from, to, count);
    else if (m->digits)
        map_words(m, m->digits, from, to, count);
    else
        for (size_t i = 0; i < count; i++)
            map_wide_row(m, from + (i * m->words), to + (i * m->image_words));
}

static void merge_record(const mapping *m, const hp_structure *s, unsigned node, hp_structure *t) {
    unsigned image = m->map[node];
    hp_bits mapped[HP_MAX_WORDS] = {{0, 0}};
    for (unsigned row = 0; row < s->vocab->node_rows; row++) {
        map_rows(m, hp_node_row(s, node, row), mapped, 1);
        hp_bits *to = hp_node_row(t, image, row);
        for (unsigned word = 0; word < m->image_words; word++)
            to[word] =
                (hp_bits){to[word].must & mapped[word].must, to[word].may | mapped[word].may};
    }
    for (unsigned column = 0; column < s->vocab->columns.count; column++)
        hp_number_join(&hp_columns(t, image)[column], hp_columns(s, node)[column], false);
}

/* Finds the first node of each image, and makes the rows for `present` and `sm`. */
static void map_nodes(mapping *m, const hp_structure *s, hp_structure *t, uint16_t *first) {
    hp_bits *summary = hp_fixed_row(t, HP_SUMMARY_ROW);
    for (unsigned word = 0; word < t->words; word++)
        t->rows[word] = summary[word] = (hp_bits){0, 0};
    for (unsigned image = 0; image < t->count; image++)
        first[image] = HP_NO_NODE;
    HP_EACH_NODE(node, s) {
        unsigned image = m->map[node];
        if (image == HP_NO_NODE)
            continue;
        m->kept[node / HP_WORD_BITS] |= hp_bit(node);
        if (first[image] == HP_NO_NODE) {
            first[image] = node;
        } else {
            m->merged[node / HP_WORD_BITS] |= hp_bit(node);
            m->merged[first[image] / HP_WORD_BITS] |= hp_bit(first[image]);
        }
        unsigned word = image / HP_WORD_BITS;
        t->rows[word].may |= hp_bit(image);
        t->rows[word].must |= hp_bit(image) * (hp_presence(s, node) == HP_TRUE);
        summary[word].may |= hp_bit(image) * ((first[image] != node) | hp_is_summary(s, node));
    }
}

hp_structure *hp_structure_map(const hp_structure *s, const uint16_t *map, unsigned count) {
    enum { FIRST_ROW = HP_SUMMARY_ROW + 1 };
    const hp_vocab *vocab = s->vocab;
    hp_structure *t = hp_structure_unset(s, count);
    mapping m;
    m.map = map;
    m.words = s->words;
    m.image_words = t->words;
    for (unsigned word = 0; word < HP_MAX_WORDS; word++)
        m.kept[word] = m.merged[word] = 0;
    uint16_t first[HP_MAX_NODES];
    map_nodes(&m, s, t, first);
    make_tables(&m, s->count);
    map_rows(&m, hp_fixed_row(s, FIRST_ROW), hp_fixed_row(t, FIRST_ROW),
             vocab->fixed_rows - FIRST_ROW);
    for (unsigned i = 0; i < vocab->by_arity[0].count; i++) {
        unsigned row = vocab->by_arity[0].items[i]->row;
        for (unsigned word = 0; word < t->words; word++)
            hp_fixed_row(t, row)[word] = word ? (hp_bits){0, 0} : *hp_fixed_row(s, row);
    }
    memcpy(hp_registers(t), hp_registers(s), vocab->registers.count * sizeof(hp_number));
    for (unsigned image = 0; image < count; image++) {
        if (first[image] == HP_NO_NODE) {
            memset(hp_node_row(t, image, 0), 0, t->record_size);
            continue;
        }
        map_rows(&m, hp_node_row(s, first[image], 0), hp_node_row(t, image, 0), vocab->node_rows);
        for (unsigned column = 0; column < vocab->columns.count; column++)
            hp_columns(t, image)[column] = hp_columns(s, first[image])[column];
    }
    for (unsigned word = 0; word < s->words; word++) {
        for (uint64_t bits = m.merged[word]; bits; bits &= bits - 1) {
            unsigned node = (word * HP_WORD_BITS) + hp_lowest(bits);
            if (first[map[node]] != node)
                merge_record(&m, s, node, t);
        }
    }
    return t;
}

hp_structure *hp_structure_compact(hp_structure *s) {
    uint16_t map[HP_MAX_NODES];
    unsigned count = 0;
    HP_EACH_NODE(node, s) {
        map[node] = count++;
    }
    if (count == s->count)
        return s;
    hp_structure *compact = hp_structure_map(s, map, count);
    hp_structure_release(s);
    return compact;
}
