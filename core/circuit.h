/* Formulas as circuits of relational algebra, for structures of at most 16 nodes.
 *
 * One plane of a formula with up to two free variables is then a tile of 16 by 16 bits, which fits
 * in a vector register: one variable runs down its rows and the other across its columns. A
 * circuit computes the whole tile at once, where a plan would go row by row. Equal gates are
 * shared, and the costly ones keep their values until a predicate that they read changes. */
#ifndef HP_CIRCUIT_H
#define HP_CIRCUIT_H

#include <stdalign.h>

#include "core/eval.h"

enum { HP_TILE_NODES = 16, HP_KEPT_GATES = 64 };

typedef struct {
    uint16_t row[HP_TILE_NODES];
} hp_tile;

typedef enum {
    HP_GATE_FIXED,     /* its value never changes */
    HP_GATE_NULLARY,   /* p() */
    HP_GATE_DOWN,      /* p(row) */
    HP_GATE_ACROSS,    /* p(column) */
    HP_GATE_BINARY,    /* p(row, column) */
    HP_GATE_TRANSPOSE, /* of a */
    HP_GATE_AND,       /* a & b */
    HP_GATE_IN_ROW,    /* whether a & b holds anywhere in the row */
    HP_GATE_IN_COLUMN, /* or in the column */
    HP_GATE_COMPOSE,   /* a(row, v) & b(v, column), for some v */
    HP_GATE_CLOSURE,   /* of a */
    HP_GATE_PLAN,      /* what needs a third variable: `plan`, with `variable` bound to each row */
} hp_gate_kind;

typedef struct hp_gate hp_gate;

typedef struct {
    hp_gate *gate;
    int32_t flip; /* all ones to negate it */
} hp_wire;

/* What has to run for a result: some kept gates, unless their values are still good, and then
 * the steps in order. */
typedef struct {
    uint64_t kept;
    hp_gate **steps;
    unsigned count;
} hp_schedule;

struct hp_gate {
    alignas(sizeof(hp_tile)) hp_tile value;
    uint8_t kind;
    uint8_t plane;   /* of the predicate, or of `present` for the nodes that it ranges over */
    uint8_t updated; /* 1 to read the predicate's new values */
    uint8_t variable;
    unsigned row;
    hp_wire a, b;
    const hp_plan *plan;
    uint64_t reads; /* a bit for the index of each predicate */
    unsigned visit;
    hp_schedule schedule; /* of a kept gate; `kept` is 0 for the others */
};

/* The result is a & b, on the nodes that may be present. */
typedef struct hp_circuit {
    hp_schedule schedule;
    hp_wire a, b;
    uint16_t all_rows, all_columns; /* all ones where no variable runs that way */
} hp_circuit;

/* All the gates of a vocabulary. */
struct hp_board {
    uint64_t good; /* the kept gates whose values are those of the present structure */
    bool vectors;  /* whether to use the processor's wide instructions */
    hp_gate *kept[HP_KEPT_GATES];
    uint64_t readers[HP_WORD_BITS]; /* the kept gates, by the bits of `reads` */
    unsigned kept_count, visits;
    hp_wire ones, identity;
    hp_table gates, wires;
};

/* The vocabulary's board, which is made when it is first needed. */
hp_board *hp_board_of(hp_vocab *vocab);

/* One plane of `q`, laid out as `hp_row` is: a query with fewer than two variables is in row 0. */
const hp_circuit *hp_circuit_of(const hp_query *q, hp_plane plane);

#endif
