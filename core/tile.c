#include "core/tile.h"

#include <string.h>

/* A tile in a register, by rows or by fours of rows. No function takes or returns one, since the
 * two compilations would disagree on how. */
typedef uint16_t rows __attribute__((vector_size(sizeof(hp_tile)), may_alias));
typedef int16_t signed_rows __attribute__((vector_size(sizeof(hp_tile))));
typedef int32_t pairs __attribute__((vector_size(sizeof(hp_tile))));
typedef uint64_t fours __attribute__((vector_size(sizeof(hp_tile))));

#define INLINE __attribute__((always_inline)) static inline
#define VALUE(gate) (*(rows *)&(gate)->value)
#define INPUT(wire) (VALUE((wire).gate) ^ (rows)((pairs){0} + (wire).flip))
#define ACROSS(word) ((rows){0} + (uint16_t)(word))
#define NOT_EMPTY(tile) ((rows)((tile) != 0))
#define DOWN(word) NOT_EMPTY(ACROSS(word) & diagonal)
#define IF_LAST_BIT(tile) ((rows)((signed_rows)(tile) >> (HP_TILE_NODES - 1)))

static const rows diagonal = {0x1,   0x2,   0x4,   0x8,   0x10,   0x20,   0x40,   0x80,
                              0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000, 0x4000, 0x8000};

INLINE void load(hp_gate *gate, const hp_structure *s) {
    const char *word = s->records + (gate->row * sizeof(hp_bits));
    rows tile = {0};
    const rows index = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    rows at = {0};
    for (unsigned node = 0; node < s->count; node++, word += s->record_size, at += 1)
        tile |= (rows)(index == at) & ACROSS(hp_plane_of((const hp_bits *)word, gate->plane));
    VALUE(gate) = tile;
}

/* Each round exchanges the two off-diagonal blocks inside every square of twice their size. */
#define EXCHANGE(tile, size, mask, ...)                                                            \
    do {                                                                                           \
        rows other = __builtin_shufflevector(tile, tile, __VA_ARGS__);                             \
        rows upper = NOT_EMPTY(diagonal & (mask));                                                 \
        rows stays = ~upper ^ (mask);                                                              \
        (tile) = ((tile) & stays) |                                                                \
                 (((other << (size) & upper) | (other >> (size) & ~upper)) & ~stays);              \
    } while (0)

INLINE void transpose(hp_gate *gate) {
    rows tile = INPUT(gate->a);
    EXCHANGE(tile, 8, 0x00ff, 8, 9, 10, 11, 12, 13, 14, 15, 0, 1, 2, 3, 4, 5, 6, 7);
    EXCHANGE(tile, 4, 0x0f0f, 4, 5, 6, 7, 0, 1, 2, 3, 12, 13, 14, 15, 8, 9, 10, 11);
    EXCHANGE(tile, 2, 0x3333, 2, 3, 0, 1, 6, 7, 4, 5, 10, 11, 8, 9, 14, 15, 12, 13);
    EXCHANGE(tile, 1, 0x5555, 1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14);
    VALUE(gate) = tile;
}

INLINE void merge_rows(hp_gate *gate, uint64_t present) {
    fours all = (fours)(INPUT(gate->a) & INPUT(gate->b) & DOWN(present));
    all |= __builtin_shufflevector(all, all, 2, 3, 0, 1);
    all |= __builtin_shufflevector(all, all, 1, 0, 3, 2);
    pairs two = (pairs)all;
    two |= __builtin_shufflevector(two, two, 1, 0, 3, 2, 5, 4, 7, 6);
    rows one = (rows)two;
    VALUE(gate) = one | __builtin_shufflevector(one, one, 1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13,
                                                12, 15, 14);
}

INLINE void compose(hp_gate *gate, uint64_t present, unsigned count) {
    rows first = (INPUT(gate->a) & ACROSS(present)) << (count ? HP_TILE_NODES - count : 0);
    rows flip = ACROSS(gate->b.flip);
    const uint16_t *second = gate->b.gate->value.row;
    rows tile = {0};
    for (unsigned node = count; node-- > 0; first += first)
        tile |= IF_LAST_BIT(first) & (ACROSS(second[node]) ^ flip);
    VALUE(gate) = tile;
}

/* Warshall's algorithm. */
INLINE void close_paths(hp_gate *gate, uint64_t present) {
    VALUE(gate) = INPUT(gate->a);
    for (; present; present &= present - 1) {
        unsigned node = hp_lowest(present);
        VALUE(gate) |=
            IF_LAST_BIT(VALUE(gate) << (HP_TILE_NODES - 1 - node)) & ACROSS(gate->value.row[node]);
    }
}

static void run_plan(hp_gate *gate, hp_evaluator *e) {
    uint64_t present = e->in[0]->rows->may;
    if (gate->variable == HP_NO_LANE) {
        uint16_t row = (uint16_t)hp_run(gate->plan, e, 0, present ? present : 1);
        for (unsigned node = 0; node < HP_TILE_NODES; node++)
            gate->value.row[node] = row;
        return;
    }
    uint16_t saved = e->node[gate->variable];
    for (uint64_t rest = present; rest; rest &= rest - 1) {
        e->node[gate->variable] = hp_lowest(rest);
        gate->value.row[hp_lowest(rest)] = (uint16_t)hp_run(gate->plan, e, 0, present);
    }
    e->node[gate->variable] = saved;
}

INLINE void run_gate(hp_gate *gate, hp_evaluator *e) {
    const hp_structure *s = e->in[gate->updated];
    switch ((hp_gate_kind)gate->kind) {
    case HP_GATE_NULLARY:
        VALUE(gate) = ACROSS(-(hp_plane_of(s->rows + gate->row, gate->plane) & 1));
        break;
    case HP_GATE_DOWN:
        VALUE(gate) = DOWN(hp_plane_of(s->rows + gate->row, gate->plane));
        break;
    case HP_GATE_ACROSS:
        VALUE(gate) = ACROSS(hp_plane_of(s->rows + gate->row, gate->plane));
        break;
    case HP_GATE_BINARY:
        load(gate, s);
        break;
    case HP_GATE_TRANSPOSE:
        transpose(gate);
        break;
    case HP_GATE_AND:
        VALUE(gate) = INPUT(gate->a) & INPUT(gate->b);
        break;
    case HP_GATE_IN_ROW:
        VALUE(gate) =
            NOT_EMPTY(INPUT(gate->a) & INPUT(gate->b) & ACROSS(hp_plane_of(s->rows, gate->plane)));
        break;
    case HP_GATE_IN_COLUMN:
        merge_rows(gate, hp_plane_of(s->rows, gate->plane));
        break;
    case HP_GATE_COMPOSE:
        compose(gate, hp_plane_of(s->rows, gate->plane), s->count);
        break;
    case HP_GATE_CLOSURE:
        close_paths(gate, hp_plane_of(s->rows, gate->plane));
        break;
    default:
        run_plan(gate, e);
    }
}

INLINE void run_steps(const hp_schedule *schedule, hp_evaluator *e) {
    for (hp_gate **step = schedule->steps, **end = step + schedule->count; step < end; step++)
        run_gate(*step, e);
}

INLINE bool run_circuit(hp_board *board, const hp_circuit *circuit, hp_evaluator *e, hp_tile *out) {
    for (uint64_t stale = circuit->schedule.kept & ~board->good; stale; stale &= stale - 1)
        run_steps(&board->kept[hp_lowest(stale)]->schedule, e);
    board->good |= circuit->schedule.kept;
    if (circuit->schedule.count)
        run_steps(&circuit->schedule, e);
    uint64_t present = e->in[0]->rows->may;
    rows tile = INPUT(circuit->a) & INPUT(circuit->b) & DOWN(present | circuit->all_rows) &
                ACROSS(present | circuit->all_columns);
    memcpy(out, &tile, sizeof tile);
    fours all = (fours)tile;
    all |= __builtin_shufflevector(all, all, 2, 3, 0, 1);
    return all[0] | all[1];
}

#ifdef __x86_64__
#define WIDE __attribute__((target("avx2")))

bool hp_has_vectors(void) {
    return __builtin_cpu_supports("avx2");
}
#else
#define WIDE

bool hp_has_vectors(void) {
    return false;
}
#endif

WIDE static bool run_wide(hp_board *board, const hp_circuit *circuit, hp_evaluator *e,
                          hp_tile *out) {
    return run_circuit(board, circuit, e, out);
}

__attribute__((noinline)) static bool run_portable(hp_board *board, const hp_circuit *circuit,
                                                   hp_evaluator *e, hp_tile *out) {
    return run_circuit(board, circuit, e, out);
}

bool hp_run_circuit(hp_board *board, const hp_circuit *circuit, hp_evaluator *e, hp_tile *out) {
    return board->vectors ? run_wide(board, circuit, e, out) : run_portable(board, circuit, e, out);
}
