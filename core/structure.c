#include "core/structure.h"

#include <assert.h>
#include <string.h>

enum { CAPACITY_STEP = 4 };

typedef struct spare {
    struct spare *next;
} spare;

struct hp_store {
    hp_arena *arena;
    const hp_vocab *vocab;
    hp_structure *headers;
    spare *blocks[(HP_MAX_NODES / CAPACITY_STEP) + 1]; /* by capacity */
};

hp_store *hp_store_new(hp_arena *arena, const hp_vocab *vocab) {
    hp_store *store = HP_NEW(arena, hp_store);
    store->arena = arena;
    store->vocab = vocab;
    return store;
}

static size_t used_bytes(const hp_structure *s) {
    return (size_t)(s->records - (char *)s->rows) + ((size_t)s->count * s->record_size);
}

/* Gives `s` an uninitialised block with room for `count` nodes. */
static void take_block(hp_structure *s, unsigned count) {
    assert(count <= HP_MAX_NODES);
    const hp_vocab *vocab = s->vocab;
    s->count = count;
    s->capacity = (count + CAPACITY_STEP - 1) / CAPACITY_STEP * CAPACITY_STEP;
    s->words = count ? (count + HP_WORD_BITS - 1) / HP_WORD_BITS : 1;
    size_t row_size = s->words * sizeof(hp_bits);
    size_t fixed = (vocab->fixed_rows * row_size) + (vocab->registers.count * sizeof(hp_number));
    s->record_size =
        (unsigned)((vocab->node_rows * row_size) + (vocab->columns.count * sizeof(hp_number)));
    spare **list = &s->store->blocks[s->capacity / CAPACITY_STEP];
    if (*list) {
        s->rows = (hp_bits *)*list;
        *list = (*list)->next;
    } else {
        s->rows = hp_alloc_raw(s->store->arena, fixed + ((size_t)s->capacity * s->record_size));
    }
    s->records = (char *)s->rows + fixed;
}

static void return_block(const hp_structure *s) {
    spare **list = &s->store->blocks[s->capacity / CAPACITY_STEP];
    spare freed = {*list};
    *list = memcpy(s->rows, &freed, sizeof freed);
}

static hp_structure *allocate(hp_store *store, const hp_structure *like, unsigned count) {
    hp_structure *s = store->headers;
    if (s)
        store->headers = s->next;
    else
        s = hp_alloc_raw(store->arena, sizeof *s);
    *s = like ? *like : (hp_structure){.store = store, .vocab = store->vocab};
    s->next = NULL;
    take_block(s, count);
    return s;
}

hp_structure *hp_structure_new(hp_store *store, unsigned count) {
    hp_structure *s = allocate(store, NULL, count);
    memset(s->rows, 0, used_bytes(s));
    for (unsigned node = 0; node < count; node++)
        hp_row_set(s->rows, node, HP_TRUE);
    s->raised = s->lowered = ~(uint64_t)0;
    return s;
}

hp_structure *hp_structure_copy(const hp_structure *s) {
    hp_structure *copy = allocate(s->store, s, s->count);
    memcpy(copy->rows, s->rows, used_bytes(s));
    return copy;
}

void hp_structure_release(hp_structure *s) {
    return_block(s);
    s->next = s->store->headers;
    s->store->headers = s;
}

static void widen_rows(hp_structure *s, const hp_structure *old) {
    const hp_vocab *vocab = s->vocab;
    size_t row_size = old->words * sizeof(hp_bits);
    memset(s->rows, 0, used_bytes(s));
    for (unsigned row = 0; row < vocab->fixed_rows; row++)
        memcpy(hp_fixed_row(s, row), hp_fixed_row(old, row), row_size);
    memcpy(hp_registers(s), hp_registers(old), vocab->registers.count * sizeof(hp_number));
    for (unsigned node = 0; node < old->count; node++) {
        for (unsigned row = 0; row < vocab->node_rows; row++)
            memcpy(hp_node_row(s, node, row), hp_node_row(old, node, row), row_size);
        memcpy(hp_columns(s, node), hp_columns(old, node),
               vocab->columns.count * sizeof(hp_number));
    }
}

/* Appends a node with an uninitialised record. */
static unsigned append(hp_structure *s) {
    if (s->count < s->capacity)
        return s->count++;
    hp_structure old = *s;
    take_block(s, old.count + 1);
    if (s->words == old.words)
        memcpy(s->rows, old.rows, used_bytes(&old));
    else
        widen_rows(s, &old);
    return_block(&old);
    return old.count;
}

unsigned hp_add_node(hp_structure *s) {
    unsigned node = append(s);
    memset(hp_node_row(s, node, 0), 0, s->record_size);
    hp_set(s, s->vocab->present, node, 0, HP_TRUE);
    return node;
}

static void copy_bit(hp_bits *row, unsigned from, unsigned to) {
    hp_bits source = row[from / HP_WORD_BITS];
    hp_bits *target = &row[to / HP_WORD_BITS];
    target->must |= ((source.must >> (from % HP_WORD_BITS)) & 1) << (to % HP_WORD_BITS);
    target->may |= ((source.may >> (from % HP_WORD_BITS)) & 1) << (to % HP_WORD_BITS);
}

unsigned hp_split_node(hp_structure *s, unsigned node) {
    const hp_vocab *vocab = s->vocab;
    unsigned twin = append(s);
    memcpy(hp_node_row(s, twin, 0), hp_node_row(s, node, 0), s->record_size);
    for (unsigned i = 0; i < vocab->predicates.count; i++)
        if (vocab->predicates.items[i]->arity == 1)
            copy_bit(hp_fixed_row(s, vocab->predicates.items[i]->row), node, twin);
    for (unsigned source = 0; source < s->count; source++)
        for (unsigned row = 0; row < vocab->node_rows; row++)
            copy_bit(hp_node_row(s, source, row), node, twin);
    s->lowered |= vocab->summary->watch; /* the two are now known to differ */
    return twin;
}

void hp_set(hp_structure *s, const hp_predicate *p, unsigned x, unsigned y, hp_truth value) {
    hp_row_set(hp_row(s, p, x), hp_last_argument(p, x, y), value);
    s->raised |= value != HP_FALSE ? p->watch : 0;
    s->lowered |= value != HP_TRUE ? p->watch : 0;
}

typedef struct {
    const uint16_t *map;
    uint64_t kept[HP_MAX_WORDS];   /* the nodes that have an image */
    uint64_t merged[HP_MAX_WORDS]; /* those that share it */
    unsigned words;
} mapping;

/* `to` starts as all 0. */
static void map_row(const mapping *m, const hp_bits *from, hp_bits *to) {
    uint64_t any_true = 0;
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

static void merge_record(const mapping *m, const hp_structure *s, unsigned node, hp_structure *t) {
    unsigned image = m->map[node];
    for (unsigned row = 0; row < s->vocab->node_rows; row++) {
        hp_bits mapped[HP_MAX_WORDS];
        memset(mapped, 0, t->words * sizeof(hp_bits));
        map_row(m, hp_node_row(s, node, row), mapped);
        hp_bits *to = hp_node_row(t, image, row);
        for (unsigned word = 0; word < t->words; word++)
            to[word] =
                (hp_bits){to[word].must & mapped[word].must, to[word].may | mapped[word].may};
    }
    for (unsigned column = 0; column < s->vocab->columns.count; column++)
        hp_number_join(&hp_columns(t, image)[column], hp_columns(s, node)[column], false);
}

static void map_nodes(mapping *m, const hp_structure *s, hp_structure *t, uint16_t *first) {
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
        if (hp_presence(s, node) > hp_presence(t, image))
            hp_row_set(t->rows, image, hp_presence(s, node));
        if (first[image] != node || hp_is_summary(s, node))
            hp_row_set(hp_fixed_row(t, HP_SUMMARY_ROW), image, HP_MAYBE);
    }
}

hp_structure *hp_structure_map(const hp_structure *s, const uint16_t *map, unsigned count) {
    const hp_vocab *vocab = s->vocab;
    hp_structure *t = allocate(s->store, s, count);
    memset(t->rows, 0, used_bytes(t));
    mapping m = {.map = map, .words = s->words};
    uint16_t first[HP_MAX_NODES];
    map_nodes(&m, s, t, first);
    for (unsigned i = HP_SUMMARY_ROW + 1; i < vocab->predicates.count; i++) {
        const hp_predicate *p = vocab->predicates.items[i];
        if (p->arity == 0)
            *hp_fixed_row(t, p->row) = *hp_fixed_row(s, p->row);
        else if (p->arity == 1)
            map_row(&m, hp_fixed_row(s, p->row), hp_fixed_row(t, p->row));
    }
    memcpy(hp_registers(t), hp_registers(s), vocab->registers.count * sizeof(hp_number));
    HP_EACH_NODE(node, s) {
        if (map[node] == HP_NO_NODE)
            continue;
        if (first[map[node]] != node) {
            merge_record(&m, s, node, t);
            continue;
        }
        for (unsigned row = 0; row < vocab->node_rows; row++)
            map_row(&m, hp_node_row(s, node, row), hp_node_row(t, map[node], row));
        memcpy(hp_columns(t, map[node]), hp_columns(s, node),
               vocab->columns.count * sizeof(hp_number));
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

static bool same_numbers(const hp_number *a, const hp_number *b, unsigned count) {
    for (unsigned i = 0; i < count; i++)
        if (!hp_number_same(a[i], b[i]))
            return false;
    return true;
}

bool hp_structure_same(const hp_structure *s, const hp_structure *t) {
    const hp_vocab *vocab = s->vocab;
    size_t row_size = s->words * sizeof(hp_bits);
    if (s->count != t->count || memcmp(s->rows, t->rows, vocab->fixed_rows * row_size) != 0 ||
        !same_numbers(hp_registers(s), hp_registers(t), vocab->registers.count))
        return false;
    for (unsigned node = 0; node < s->count; node++)
        if (memcmp(hp_node_row(s, node, 0), hp_node_row(t, node, 0), vocab->node_rows * row_size) !=
                0 ||
            !same_numbers(hp_columns(s, node), hp_columns(t, node), vocab->columns.count))
            return false;
    return true;
}

static uint64_t hash_part(uint64_t hash, const hp_bits *rows, size_t words,
                          const hp_number *numbers, unsigned count) {
    for (size_t i = 0; i < words; i++)
        if (rows[i].may)
            hash = hp_mix(hp_mix(hash + i, rows[i].may), rows[i].must);
    for (unsigned i = 0; i < count; i++)
        if (numbers[i].kind != HP_BLANK)
            hash = hp_mix(hash + i, hp_number_hash(numbers[i]));
    return hp_mix(hash, 0);
}

uint64_t hp_structure_hash(const hp_structure *s) {
    const hp_vocab *vocab = s->vocab;
    uint64_t hash = hash_part(0, s->rows, (size_t)vocab->fixed_rows * s->words, hp_registers(s),
                              vocab->registers.count);
    for (unsigned node = 0; node < s->count; node++)
        hash = hash_part(hash, hp_node_row(s, node, 0), (size_t)vocab->node_rows * s->words,
                         hp_columns(s, node), vocab->columns.count);
    return hash;
}
