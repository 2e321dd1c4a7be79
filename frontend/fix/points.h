/* The places in a function's text at which a statement can be added. None is inside a macro. */
#ifndef HP_POINTS_H
#define HP_POINTS_H

#include "frontend/fix/source.h"
#include "frontend/lower/ir.h"

/* The variables in scope, the innermost first. */
typedef struct hp_visible {
    CXCursor declaration;
    const char *name;
    const struct hp_visible *outer;
} hp_visible;

/* An instruction passes if it is, or is not, in the stretch. */
typedef struct {
    hp_stretch stretch;
    bool inside;
} hp_position_test;

typedef enum {
    HP_BEFORE,
    HP_AFTER,
    /* These two need a new variable, for a value that the statement leaves no name for. */
    HP_WITH_OLD_VALUE, /* as an assignment is about to overwrite it */
    HP_WITH_RESULT,    /* of a `return`, before the variables end */
} hp_timing;

typedef struct {
    hp_stretch statement;
    hp_timing when;
} hp_side;

typedef struct {
    hp_side side;   /* where it is reported */
    hp_side anchor; /* where the text goes: there, or past declarations that must stay together */
    hp_position_test came, goes; /* a run is here between two such instructions */
    enum { HP_ANYHOW, HP_BY_CASE, HP_BY_DEFAULT } entered; /* how the first of them is to end */
    const hp_visible *visible;
    unsigned depth;
    bool has_else;    /* the statement is a body, and `else` follows */
    bool needs_block; /* no declaration may stand before the statement */
    hp_stretch head;  /* if the statement is a body without braces: what comes before it */
} hp_point;

typedef struct {
    const hp_function *function;
    hp_source_text source;
    HP_VECTOR(hp_point) points;   /* in the order of the text */
    HP_VECTOR(hp_stretch) unseen; /* words that the compiler passes over, as under `#if 0` */
    const char *indent;           /* one level of it */
    bool lone_braces;             /* its blocks open on a line of their own */
} hp_outline;

/* It has no points if the function cannot be edited. */
const hp_outline *hp_outline_of(hp_arena *arena, const hp_function *function);

/* Where an instruction of the function stands in its text. */
unsigned hp_position_of(const hp_outline *outline, const hp_instruction *i);

/* Whether a run has left its statement by a jump once it is past `i`. */
bool hp_is_jump(const hp_instruction *i);

/* Whether text from `at` on that the compiler passes over names `variable`. With other flags, as
 * without NDEBUG, that may be a use. */
bool hp_may_use_unseen(const hp_outline *outline, unsigned at, const char *variable);

#endif
