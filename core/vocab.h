/* The vocabulary of one analysis: its predicates, its numbers and the constraints among them.
 * It owns the formulas and actions written in it. Declare every predicate, register and column
 * before making the first structure. */
#ifndef HP_VOCAB_H
#define HP_VOCAB_H

#include "core/arena.h"
#include "core/logic.h"
#include "core/table.h"

typedef struct hp_formula hp_formula;
typedef struct hp_rules hp_rules;
typedef struct hp_board hp_board;

enum {
    HP_ABSTRACTION = 1 << 0, /* takes part in canonical names */
    HP_FRAME = 1 << 1,       /* belongs to one activation: hidden from callees, and restored */
    HP_ARGUMENT = 1 << 2,    /* what it holds for is handed to a callee */
    HP_UNIQUE = 1 << 3,
    HP_FUNCTION = 1 << 4,
    HP_INVERSE_FUNCTION = 1 << 5,
    HP_SYMMETRIC = 1 << 6,
    HP_ANTISYMMETRIC = 1 << 7,
    HP_REFLEXIVE = 1 << 8,
    HP_ANTIREFLEXIVE = 1 << 9,
    HP_TRANSITIVE = 1 << 10,
    HP_SCRATCH = 1 << 11, /* erased at the end of every edge; not for binary predicates */
    HP_ACYCLIC = 1 << 12,
    HP_INCIDENTAL = 1 << 13, /* it does not keep the entries of a procedure apart */
};

typedef struct {
    const char *name;
    unsigned arity; /* at most 2 */
    unsigned properties;
    unsigned index;               /* in the order of declaration */
    unsigned row;                 /* where a structure keeps it */
    uint64_t key;                 /* what it adds to a canonical name */
    uint64_t watch;               /* its bit in a structure's record of changes, or 0 */
    const hp_formula *definition; /* over variables 0 and 1; NULL for a core predicate */
    bool defines;                 /* it is in the definition of another */
} hp_predicate;

/* A register is one number in each structure, a column one number in each node. */
typedef struct {
    const char *name;
    unsigned properties; /* HP_FRAME, HP_SCRATCH for a register, or 0 */
    int64_t ceiling; /* if not 0, facts are never widened past it, though they may grow past it */
} hp_number_slot;

/* What its actions are for. Those for one of the two leave out the steps of the other. */
typedef enum { HP_FOR_BOTH, HP_FOR_FIXPOINT, HP_FOR_SEARCH } hp_purpose;

typedef struct {
    hp_arena *arena;
    hp_purpose purpose; /* set before any formula is made */
    HP_VECTOR(hp_predicate *) predicates;
    HP_VECTOR(const hp_predicate *) by_arity[3];
    HP_VECTOR(const hp_predicate *) instrumented; /* each after those that it is defined by */
    HP_VECTOR(hp_number_slot) registers;
    HP_VECTOR(hp_number_slot) columns;
    HP_VECTOR(unsigned) scratch_rows, scratch_registers;
    hp_predicate *present; /* 1/2 on a node that may stand for nothing */
    hp_predicate *summary; /* 1/2 on a node that may stand for several individuals */
    unsigned fixed_rows;   /* one for each nullary or unary predicate */
    unsigned node_rows;    /* one in each node for each binary predicate */
    hp_table names, formulas, readings, plans;
    const hp_formula *constants[HP_TRUE + 1];
    hp_rules *rules;
    hp_board *board;
} hp_vocab;

enum { HP_PRESENT_ROW, HP_SUMMARY_ROW };

/* Whether every value is 0 or 1, as in a search until some formula has 1/2 in it. */
static inline bool hp_is_definite(const hp_vocab *vocab) {
    return vocab->purpose == HP_FOR_SEARCH && !vocab->constants[HP_MAYBE];
}

hp_vocab *hp_vocab_new(hp_arena *arena);

/* `name` is borrowed, and new to the vocabulary. */
hp_predicate *hp_declare(hp_vocab *vocab, const char *name, unsigned arity, unsigned properties);

/* Makes `p` an instrumentation predicate. Those in `definition` are core or defined already. */
void hp_define(hp_vocab *vocab, hp_predicate *p, const hp_formula *definition);

/* A name for a formula over variables 0 and 1, which `hp_read` expands. Nothing is stored. */
void hp_abbreviate(hp_vocab *vocab, const char *name, const hp_formula *meaning);

/* The formula over variables 0 and 1 that a predicate's or abbreviation's name means, or NULL. */
const hp_formula *hp_meaning(const hp_vocab *vocab, const char *name, size_t length);

unsigned hp_declare_register(hp_vocab *vocab, const char *name, unsigned properties);
unsigned hp_declare_column(hp_vocab *vocab, const char *name, unsigned properties);

#endif
