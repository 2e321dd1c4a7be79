#include "core/join.h"

#include <string.h>

#include "core/join_facts.h"

/* How often facts may grow before they are widened, before thresholds end, and before bounds can
 * only go. */
enum { DELAY = 1, PATIENCE = 12, LAST_STRAW = 40 };

uint64_t hp_join_key(hp_join_kind kind, const hp_blurred *b) {
    if (kind == HP_JOIN_RELATIONAL)
        return hp_structure_hash(b->structure);
    uint64_t key = hp_global_name(b->structure);
    unsigned count = kind == HP_JOIN_PARTIAL ? b->structure->count : b->landmarks;
    for (unsigned i = 0; i < count; i++)
        key += hp_mix(i, b->names[i]);
    return key;
}

bool hp_joinable(hp_join_kind kind, const hp_blurred *into, const hp_blurred *b) {
    if (kind == HP_JOIN_RELATIONAL)
        return hp_structure_same(into->structure, b->structure);
    for (unsigned i = 0; into->landmarks == b->landmarks && i < b->landmarks; i++)
        if (into->names[i] != b->names[i])
            return false;
    return into->landmarks == b->landmarks &&
           into->structure->count + b->structure->count <= HP_MAX_NODES;
}

static void spread_out(hp_structure **s, const uint16_t *map, unsigned count) {
    if ((*s)->count == count)
        return;
    hp_structure *spread = hp_structure_map(*s, map, count);
    hp_structure_release(*s);
    *s = spread;
}

/* Gives both structures the same nodes, by adding removed ones. */
static void align(hp_blurred *a, hp_blurred *b, hp_arena *arena) {
    uint16_t maps[2][HP_MAX_NODES];
    hp_name names[HP_MAX_NODES];
    unsigned a_count = a->structure->count;
    unsigned b_count = b->structure->count;
    unsigned count = 0;
    for (unsigned i = 0, j = 0; i < a_count || j < b_count; count++) {
        bool from_a = j == b_count || (i < a_count && a->names[i] <= b->names[j]);
        bool from_b = i == a_count || (j < b_count && b->names[j] <= a->names[i]);
        names[count] = from_a ? a->names[i] : b->names[j];
        if (from_a)
            maps[0][i++] = count;
        if (from_b)
            maps[1][j++] = count;
    }
    if (count != a_count)
        a->names = hp_copy(arena, names, count * sizeof(hp_name));
    spread_out(&a->structure, maps[0], count);
    spread_out(&b->structure, maps[1], count);
}

/* Where only one side has the nodes, its value stands. Returns the bits that changed. */
static uint64_t join_word(hp_bits *into, uint64_t has, hp_bits other, uint64_t other_has) {
    hp_bits old = *into;
    into->may |= other.may;
    into->must = (old.must | ~has) & (other.must | ~other_has) & (has | other_has);
    return (old.must ^ into->must) | (old.may ^ into->may);
}

static bool join_numbers(hp_number *into, const hp_number *other, unsigned count, bool widen) {
    bool changed = false;
    for (unsigned i = 0; i < count; i++)
        changed |= hp_number_join(&into[i], other[i], widen);
    return changed;
}

static bool join_record(hp_structure *s, const hp_structure *t, unsigned node, bool widen) {
    const hp_vocab *vocab = s->vocab;
    bool here = hp_presence(s, node) != HP_FALSE;
    uint64_t changed = 0;
    for (unsigned word = 0; word < s->words; word++)
        for (unsigned row = 0; row < vocab->node_rows; row++)
            changed |= join_word(hp_node_row(s, node, row) + word, here ? s->rows[word].may : 0,
                                 hp_node_row(t, node, row)[word], t->rows[word].may);
    for (unsigned i = 0; !here && i < vocab->columns.count; i++)
        hp_columns(s, node)[i] = hp_columns(t, node)[i];
    return join_numbers(hp_columns(s, node), hp_columns(t, node), vocab->columns.count, widen) ||
           changed;
}

static bool join_rows(hp_bits *restrict into, const hp_bits *restrict other, size_t words) {
    uint64_t changed = 0;
    for (size_t i = 0; i < words; i++) {
        changed |= (into[i].must & ~other[i].must) | (other[i].may & ~into[i].may);
        into[i] = (hp_bits){into[i].must & other[i].must, into[i].may | other[i].may};
    }
    return changed != 0;
}

/* The usual case, in which both have all the nodes. */
static bool join_alike(hp_structure *s, const hp_structure *t, bool widen) {
    const hp_vocab *vocab = s->vocab;
    bool changed = join_rows(s->rows, t->rows, (size_t)vocab->fixed_rows * s->words);
    for (unsigned node = 0; node < s->count; node++) {
        changed |= join_rows(hp_node_row(s, node, 0), hp_node_row(t, node, 0),
                             (size_t)vocab->node_rows * s->words);
        changed |=
            join_numbers(hp_columns(s, node), hp_columns(t, node), vocab->columns.count, widen);
    }
    return changed;
}

static bool join_aligned(hp_structure *s, const hp_structure *t, bool widen) {
    const hp_vocab *vocab = s->vocab;
    uint64_t changed = 0;
    HP_EACH_NODE(node, t) {
        changed |= join_record(s, t, node, widen);
    }
    /* Backwards, so that `present` is joined after everything that depends on it. */
    for (unsigned i = vocab->predicates.count; i-- > 0;) {
        const hp_predicate *p = vocab->predicates.items[i];
        bool unconditional = p->arity == 0 || p == vocab->present;
        for (unsigned word = 0; p->arity < 2 && word < s->words; word++)
            changed |= join_word(
                hp_fixed_row(s, p->row) + word, unconditional ? ~(uint64_t)0 : s->rows[word].may,
                hp_fixed_row(t, p->row)[word], unconditional ? ~(uint64_t)0 : t->rows[word].may);
    }
    return changed != 0;
}

static bool join_facts(hp_structure *s, hp_structure *t, hp_widen widen) {
    unsigned count = s->facts.widenings;
    hp_widening widening = {HP_MOVE_BOUND, widen.thresholds.items, widen.thresholds.count,
                            .plain = false};
    if (widen.facts && (count >= DELAY || s->algebra->thrift))
        widening.haste = count < PATIENCE ? HP_TO_THRESHOLD : HP_TO_ZERO;
    if (widen.facts && count == LAST_STRAW)
        widening.haste = HP_DROP_BOUND;
    bool grown = hp_join_facts(s, t, widening);
    s->facts.widenings += grown && count < LAST_STRAW;
    return grown;
}

bool hp_join(hp_blurred *into, hp_blurred b, hp_widen widen, hp_arena *arena) {
    unsigned count = b.structure->count;
    bool alike = into->structure->count == count &&
                 memcmp(into->names, b.names, count * sizeof(hp_name)) == 0;
    if (!alike)
        align(into, &b, arena);
    hp_structure *s = into->structure;
    hp_structure *t = b.structure;
    bool changed = s->algebra && join_facts(s, t, widen);
    changed |= (alike ? join_alike : join_aligned)(s, t, widen.ranges);
    changed |=
        join_numbers(hp_registers(s), hp_registers(t), s->vocab->registers.count, widen.ranges);
    s->raised |= t->raised;
    s->lowered |= t->lowered;
    hp_structure_release(t);
    return changed;
}
