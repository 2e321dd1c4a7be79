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

/* Before or after a statement. */
typedef struct {
    hp_stretch statement;
    bool before;
} hp_side;

typedef struct {
    hp_side side;   /* where it is reported */
    hp_side anchor; /* where the text goes: there, or past declarations that must stay together */
    hp_position_test came, goes; /* a run is here between two such instructions */
    const hp_visible *visible;
    unsigned depth;
    hp_stretch head; /* if the statement is a body without braces: what comes before it */
} hp_point;

typedef struct {
    const hp_function *function;
    hp_source_text source;
    HP_VECTOR(hp_point) points; /* in the order of the text */
    const char *indent;         /* one level of it */
    bool lone_braces;           /* its blocks open on a line of their own */
} hp_outline;

/* It has no points if the function cannot be edited. */
const hp_outline *hp_outline_of(hp_arena *arena, const hp_function *function);

/* Where an instruction of the function stands in its text. */
unsigned hp_position_of(const hp_outline *outline, const hp_instruction *i);

/* Whether a run has left its statement by a jump once it is past `i`. */
bool hp_is_jump(const hp_instruction *i);

#endif
