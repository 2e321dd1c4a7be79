/* Running circuits. The same code is compiled twice, for AVX2 and for any processor. */
#ifndef HP_TILE_H
#define HP_TILE_H

#include "core/circuit.h"

/* Whether this processor has the wide instructions. */
bool hp_has_vectors(void);

static inline bool hp_fits_tile(const hp_structure *s) {
    return s->count <= HP_TILE_NODES;
}

/* To be called before circuits run on another structure, and when `p` changes in it. */
static inline void hp_board_reset(hp_board *board) {
    board->good = 0;
}

static inline void hp_board_forget(hp_board *board, const hp_predicate *p) {
    board->good &= ~board->readers[p->index % HP_WORD_BITS];
}

/* Writes the value of `circuit` in the evaluator's structure. Returns whether any bit is set. */
bool hp_run_circuit(hp_board *board, const hp_circuit *circuit, hp_evaluator *e, hp_tile *out);

#endif
