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

hp_structure *hp_structure_unset(const hp_structure *like, unsigned count) {
    return allocate(like->store, like, count);
}

hp_structure *hp_structure_copy(const hp_structure *s) {
    hp_structure *copy = hp_structure_unset(s, s->count);
    memcpy(copy->rows, s->rows, used_bytes(s));
    return copy;
}

hp_structure *hp_structure_copy_rows(const hp_structure *s) {
    size_t row_size = s->words * sizeof(hp_bits);
    hp_structure *copy = hp_structure_unset(s, s->count);
    memcpy(copy->rows, s->rows, s->vocab->fixed_rows * row_size);
    for (unsigned node = 0; node < s->count; node++)
        memcpy(hp_node_row(copy, node, 0), hp_node_row(s, node, 0), s->vocab->node_rows * row_size);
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
    for (unsigned i = 0; i < vocab->by_arity[1].count; i++)
        copy_bit(hp_fixed_row(s, vocab->by_arity[1].items[i]->row), node, twin);
    for (unsigned source = 0; source < s->count; source++)
        for (unsigned row = 0; row < vocab->node_rows; row++)
            copy_bit(hp_node_row(s, source, row), node, twin);
    s->raised |= vocab->summary->watch; /* the two are now known to differ */
    return twin;
}

void hp_set(hp_structure *s, const hp_predicate *p, unsigned x, unsigned y, hp_truth value) {
    hp_truth old = hp_get(s, p, x, y);
    hp_row_set(hp_row(s, p, x), hp_last_argument(p, x, y), value);
    s->raised |= value > old ? p->watch : 0;
    s->lowered |= value < old ? p->watch : 0;
}

void hp_write_row(hp_structure *s, const hp_predicate *p, unsigned x, const hp_bits *values) {
    hp_bits *row = hp_row(s, p, x);
    uint64_t rose = 0;
    uint64_t fell = 0;
    for (unsigned word = 0; word < s->words; word++) {
        hp_bits old = row[word];
        row[word] = values[word];
        rose |= (values[word].must & ~old.must) | (values[word].may & ~old.may);
        fell |= (old.must & ~values[word].must) | (old.may & ~values[word].may);
    }
    s->raised |= p->watch * (rose != 0);
    s->lowered |= p->watch * (fell != 0);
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
    if (s->count != t->count || s->facts.bounds != t->facts.bounds ||
        memcmp(s->rows, t->rows, vocab->fixed_rows * row_size) != 0 ||
        !same_numbers(hp_registers(s), hp_registers(t), vocab->registers.count))
        return false;
    for (unsigned node = 0; node < s->count; node++)
        if (memcmp(hp_node_row(s, node, 0), hp_node_row(t, node, 0), vocab->node_rows * row_size) !=
                0 ||
            !same_numbers(hp_columns(s, node), hp_columns(t, node), vocab->columns.count))
            return false;
    return true;
}

/* A sum, whose terms the processor can work on side by side. Each has a key for its place. */
static uint64_t hash_part(uint64_t hash, const hp_bits *rows, size_t words,
                          const hp_number *numbers, unsigned count) {
    const uint64_t stride = 0x9e3779b97f4a7c15U;
    uint64_t sum = 0;
    uint64_t key = stride;
    for (size_t i = 0; i < words; i++, key += stride)
        sum += hp_folded_product(rows[i].may ^ key, rows[i].must ^ 0xd6e8feb86659fd93U);
    for (unsigned i = 0; i < count; i++, key += stride)
        if (numbers[i].kind != HP_BLANK)
            sum += hp_folded_product(hp_number_hash(numbers[i]), key);
    return hp_mix(hash, sum);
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
