/* The state of lowering one function, and the means to append instructions to it. */
#ifndef HP_BUILDER_H
#define HP_BUILDER_H

#include "frontend/lower/symbols.h"

typedef struct hp_scope {
    struct hp_scope *parent;
    unsigned depth;
    hp_values variables;
} hp_scope;

/* A place that control can be sent to. */
typedef struct {
    unsigned location;
    hp_scope *scope;
} hp_label;

/* A transfer between scopes. It gets its instructions once all scopes have their variables. */
typedef struct {
    hp_label from;
    const hp_label *to;
    CXCursor cursor;
    bool at_end;
} hp_jump;

typedef struct hp_switch_cases hp_switch_cases;

typedef struct {
    hp_symbols *symbols;
    hp_arena *arena;
    hp_function *function;
    unsigned here;   /* where the next instruction starts */
    hp_scope *scope; /* NULL in the initializer of a static variable */
    bool quiet;      /* whether assumptions are left out of traces */

    hp_table variables;   /* the hp_value of each local's slot, by cursor */
    hp_table in_memory;   /* the scalar locals whose address is taken */
    bool found_in_memory; /* one more was found, so the function must be lowered again */
    hp_values spare[2];   /* the temporaries for numbers and for pointers */
    unsigned spare_used[2];
    HP_VECTOR(hp_jump) jumps;

    hp_table labels;
    bool past_label; /* so a `goto` may bring control here again without leaving the scope */
    const hp_label *on_break, *on_continue, *on_return;
    hp_switch_cases *cases;
    hp_table for_parts; /* see for_parts.h */
} hp_builder;

unsigned hp_new_location(hp_builder *b);

/* Appends an instruction that leads from here to a new location, and moves there. */
hp_instruction *hp_emit(hp_builder *b, CXCursor cursor, hp_instruction instruction);

/* Sends control from here to `location`, in the same scope. No path leads to what follows. */
void hp_go_to(hp_builder *b, unsigned location);

/* Ends the path here. */
void hp_halt(hp_builder *b);

/* Says that `what` has no model. Returns a stand-in for its value, which no run will use. The
 * pointers that the statement has computed so far count as given to it, so they are not lost. */
hp_value hp_unsupported(hp_builder *b, CXCursor cursor, const char *what);

/* A slot that is free until the current statement ends. */
hp_value hp_temporary(hp_builder *b, bool pointer);

/* Emits `instruction` with a new temporary as its target, and returns that. */
hp_value hp_emit_value(hp_builder *b, CXCursor cursor, bool pointer, hp_instruction instruction);

/* Emits `target = value`. */
void hp_emit_copy(hp_builder *b, CXCursor cursor, hp_value target, hp_value value);

/* Sends control to `yes` if `x relation y`, which is what `cursor` says, and else to `no`. */
void hp_emit_test(hp_builder *b, CXCursor cursor, hp_value x, hp_relation relation, hp_value y,
                  hp_number_type type, unsigned yes, unsigned no);

#endif
