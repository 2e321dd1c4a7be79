/* A 3-valued structure: one finite picture of a set of concrete heaps.
 *
 * A value speaks of all the tuples of individuals behind its nodes, and of none if a node stands
 * for nothing. A node whose `present` is 0 has been removed and is ignored everywhere.
 *
 * Storage is one block: a row for each nullary and unary predicate, the registers, and for each
 * node a record with its row of each binary predicate and its columns. */
#ifndef HP_STRUCTURE_H
#define HP_STRUCTURE_H

#include "core/linear.h"
#include "core/vocab.h"

enum { HP_MAX_WORDS = 16, HP_MAX_NODES = HP_MAX_WORDS * HP_WORD_BITS, HP_NO_NODE = HP_MAX_NODES };

typedef struct hp_event hp_event;

/* Where the structures of one vocabulary live. Released ones are reused. */
typedef struct hp_store hp_store;

/* See facts.h, and ghosts.h. */
typedef struct hp_algebra hp_algebra;
typedef struct hp_bounds hp_bounds;

typedef struct {
    const hp_bounds *bounds;
    const hp_form *const *ghosts;
    uint8_t unknowns, ghost_count;
    uint8_t widenings; /* of a structure that is stored */
} hp_facts;

typedef struct hp_structure {
    hp_store *store;
    const hp_vocab *vocab;
    struct hp_structure *next; /* for lists of structures */
    const hp_event *trace;     /* in a concrete run, the newest event */
    hp_bits *rows;
    char *records;
    unsigned count, capacity; /* of nodes, removed ones included */
    unsigned words;           /* in a row */
    unsigned record_size;
    uint64_t raised, lowered; /* watch bits of what rose, and fell, since the last coerce */
    hp_algebra *algebra;      /* NULL if numbers are not related to each other */
    hp_facts facts;
} hp_structure;

/* The store and its structures live as long as `arena`. */
hp_store *hp_store_new(hp_arena *arena, const hp_vocab *vocab);

/* `count` single, present nodes; every other predicate is 0 and every number blank. */
hp_structure *hp_structure_new(hp_store *store, unsigned count);
hp_structure *hp_structure_copy(const hp_structure *s);
void hp_structure_release(hp_structure *s);

/* A copy of the predicates alone, whose numbers are not to be read. */
hp_structure *hp_structure_copy_rows(const hp_structure *s);

/* A structure with the trace and record of changes of `like`, whose values are yet to be written.
 */
hp_structure *hp_structure_unset(const hp_structure *like, unsigned count);

/* A new single, present node. `s` has fewer than HP_MAX_NODES. */
unsigned hp_add_node(hp_structure *s);

/* A new node with all the values of `node`; between the two, `node`'s values on itself. */
unsigned hp_split_node(hp_structure *s, unsigned node);

/* Sets a value, and records the change for coerce. */
void hp_set(hp_structure *s, const hp_predicate *p, unsigned x, unsigned y, hp_truth value);

/* The same for all the values that `hp_row` gives. */
void hp_write_row(hp_structure *s, const hp_predicate *p, unsigned x, const hp_bits *values);

/* A structure of `count` nodes, in which node i of `s` has become `map[i]`, or has been left out
 * if that is HP_NO_NODE. Nodes with one image are merged; nodes with no preimage are removed. */
hp_structure *hp_structure_map(const hp_structure *s, const uint16_t *map, unsigned count);

/* Replaces `s` by a structure without its removed nodes. */
hp_structure *hp_structure_compact(hp_structure *s);

/* Equality node by node, and a hash that agrees with it. Neither expects removed nodes. */
bool hp_structure_same(const hp_structure *s, const hp_structure *t);
uint64_t hp_structure_hash(const hp_structure *s);

static inline hp_bits *hp_fixed_row(const hp_structure *s, unsigned row) {
    return s->rows + ((size_t)row * s->words);
}

static inline hp_bits *hp_node_row(const hp_structure *s, unsigned node, unsigned row) {
    return (hp_bits *)(s->records + ((size_t)node * s->record_size)) + ((size_t)row * s->words);
}

/* The values of `p` over its last argument; `x` is the first one of a binary predicate.
 * A nullary predicate has its value at index 0. */
static inline hp_bits *hp_row(const hp_structure *s, const hp_predicate *p, unsigned x) {
    return p->arity == 2 ? hp_node_row(s, x, p->row) : hp_fixed_row(s, p->row);
}

static inline hp_truth hp_row_get(const hp_bits *row, unsigned node) {
    return hp_bits_get(row[node / HP_WORD_BITS], node);
}

static inline void hp_row_set(hp_bits *row, unsigned node, hp_truth value) {
    hp_bits_set(&row[node / HP_WORD_BITS], node, value);
}

static inline unsigned hp_last_argument(const hp_predicate *p, unsigned x, unsigned y) {
    if (p->arity == 0)
        return 0;
    return p->arity == 1 ? x : y;
}

/* Arguments beyond the predicate's arity are ignored. */
static inline hp_truth hp_get(const hp_structure *s, const hp_predicate *p, unsigned x,
                              unsigned y) {
    return hp_row_get(hp_row(s, p, x), hp_last_argument(p, x, y));
}

static inline hp_truth hp_presence(const hp_structure *s, unsigned node) {
    return hp_row_get(s->rows, node);
}

/* Whether no node is in doubt: each is present or removed. */
static inline bool hp_all_present(const hp_structure *s) {
    uint64_t doubtful = 0;
    for (unsigned word = 0; word < s->words; word++)
        doubtful |= s->rows[word].may & ~s->rows[word].must;
    return !doubtful;
}

static inline bool hp_is_summary(const hp_structure *s, unsigned node) {
    return hp_row_get(hp_fixed_row(s, HP_SUMMARY_ROW), node) != HP_FALSE;
}

static inline hp_number *hp_registers(const hp_structure *s) {
    return (hp_number *)hp_fixed_row(s, s->vocab->fixed_rows);
}

static inline hp_number *hp_columns(const hp_structure *s, unsigned node) {
    return (hp_number *)hp_node_row(s, node, s->vocab->node_rows);
}

/* The first node at or after `node` for which `row` may hold, or HP_NO_NODE. */
static inline unsigned hp_next_in(const hp_structure *s, const hp_bits *row, unsigned node) {
    uint64_t from = ~(hp_bit(node) - 1);
    for (unsigned word = node / HP_WORD_BITS; word < s->words; word++, from = ~(uint64_t)0) {
        uint64_t bits = row[word].may & s->rows[word].may & from;
        if (bits)
            return (word * HP_WORD_BITS) + hp_lowest(bits);
    }
    return HP_NO_NODE;
}

/* Loops over the nodes for which `row` may hold, and over all that may be present. */
#define HP_EACH_IN(node, s, row)                                                                   \
    for (unsigned(node) = hp_next_in(s, row, 0); (node) != HP_NO_NODE;                             \
         (node) = hp_next_in(s, row, (node) + 1))
#define HP_EACH_NODE(node, s) HP_EACH_IN(node, s, (s)->rows)

#endif
