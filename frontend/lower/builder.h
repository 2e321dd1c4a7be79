/* The state of lowering one function, and the means to append instructions to it. */
#ifndef HP_BUILDER_H
#define HP_BUILDER_H

#include "frontend/lower/symbols.h"

typedef enum {
    HP_BLOCK,
    HP_REST_OF_BLOCK, /* from a declaration that must be undone on every way out */
    HP_TEMPORARY,     /* around the use of one object that has no name */
} hp_scope_kind;

typedef struct hp_scope {
    struct hp_scope *parent;
    unsigned depth;
    hp_scope_kind kind;
    hp_values variables;
    hp_values late; /* objects that some runs make, and that end with it if they have been made */
    const struct hp_cleanup *cleanup;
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

/* The slots that hold the length and the size of a variable-length array type. */
typedef struct {
    CXType type;
    hp_value length, size;
} hp_array_size;

typedef struct hp_switch_cases hp_switch_cases;

typedef struct {
    hp_symbols *symbols;
    hp_arena *arena;
    hp_function *function;
    const char *excess; /* NULL, or why its body is left out: see limits.h */
    unsigned here;      /* where the next instruction starts */
    hp_scope *scope;    /* NULL in the initializer of a static variable */
    bool quiet;         /* whether assumptions are left out of traces */

    hp_table variables;   /* the hp_value of each local's slot, by cursor */
    hp_table in_memory;   /* the scalar locals whose address is taken */
    bool found_in_memory; /* one more was found, so the function must be lowered again */
    hp_values spare[2];   /* the temporaries for numbers and for pointers */
    unsigned spare_used[2];
    HP_VECTOR(hp_jump) jumps;
    HP_VECTOR(hp_array_size) array_sizes; /* see sizes.h */
    hp_value destination;                 /* the address for a struct result */
    hp_value extra_arguments;             /* the address of the variable arguments */
    hp_table program_arguments;           /* the slot for each of `argv`'s strings, by index */
    HP_VECTOR(const hp_global *) tables;  /* the variables that were taken to be constant */

    hp_table labels;
    HP_VECTOR(hp_jump) computed_jumps; /* they lead to the label whose address is in `goal` */
    hp_value goal;
    bool past_label; /* so control may come here again without leaving the scope */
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

/* `value`, which may be an integer, as a pointer if `pointer` is set, and else as a number. */
hp_value hp_kept_as(hp_builder *b, CXCursor cursor, hp_value value, bool pointer,
                    hp_number_type type);

/* Emits `target = value`; both are pointers, or neither is. */
void hp_emit_copy(hp_builder *b, CXCursor cursor, hp_value target, hp_value value);

/* Sends control to `yes` if `x relation y`, which is what `cursor` says, and else to `no`. */
void hp_emit_test(hp_builder *b, CXCursor cursor, hp_value x, hp_relation relation, hp_value y,
                  hp_number_type type, unsigned yes, unsigned no);

/* The same for a test that the program has not written, which is left out of traces. Control goes
 * on here if it holds. */
void hp_go_on_if(hp_builder *b, CXCursor cursor, hp_value x, hp_relation relation, hp_value y,
                 unsigned otherwise);

/* Sends control from here to `location` too. What follows is the other way that it may go. */
void hp_fork(hp_builder *b, unsigned location);

static inline hp_value hp_integer(int64_t value) {
    return hp_number_value(hp_exact(HP_INT64, value));
}

/* The temporaries that are in use. Restoring it frees those that have been taken since. */
typedef struct {
    unsigned used[2];
} hp_temporaries;

static inline hp_temporaries hp_save_temporaries(const hp_builder *b) {
    return (hp_temporaries){{b->spare_used[0], b->spare_used[1]}};
}

static inline void hp_restore_temporaries(hp_builder *b, hp_temporaries saved) {
    b->spare_used[0] = saved.used[0];
    b->spare_used[1] = saved.used[1];
}

#endif
