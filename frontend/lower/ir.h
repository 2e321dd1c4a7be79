/* C reduced to simple instructions on the edges of a graph. This form does not depend on the
 * predicates, so it is made once and translated to actions for each attempt at a proof.
 *
 * Scalar variables whose address is never taken, and temporaries, are slots. Everything else is
 * an object in memory. A pointer is an object, or none, and a number: the offset in that object. */
#ifndef HP_IR_H
#define HP_IR_H

#include <clang-c/Index.h>

#include "core/arena.h"
#include "core/number.h"
#include "frontend/shape/terms.h"

typedef struct hp_function hp_function;
typedef struct hp_global hp_global;

typedef enum { HP_NO_VALUE, HP_CONSTANT_VALUE, HP_SLOT_VALUE, HP_GLOBAL_ADDRESS } hp_value_kind;

typedef struct {
    hp_value_kind kind;
    bool pointer;
    unsigned slot;
    const hp_global *global;
    hp_number number; /* of a constant */
} hp_value;

/* What accesses are grouped by: the member that they name, or else one class for all the rest. */
typedef struct {
    unsigned index;
    const char *name; /* NULL for that last class */
    bool varies; /* it may be given numbers other than a few constants, so proofs forget them */
} hp_member;

typedef enum {
    HP_IR_SKIP,
    HP_IR_CASE, /* these four only mark the way for traces */
    HP_IR_LOOP_START,
    HP_IR_LOOP_PASS,
    HP_IR_LOOP_END,
    HP_IR_COPY,       /* target = a */
    HP_IR_COMPUTE,    /* target = a op b */
    HP_IR_OFFSET,     /* target = the pointer a, moved by b bytes with op */
    HP_IR_DISTANCE,   /* target = the bytes from pointer b to pointer a */
    HP_IR_INPUT,      /* target = any value in a; a failing run takes it from b, if that is given */
    HP_IR_ASSUME,     /* go on if a relation b */
    HP_IR_LOAD,       /* target, if any, = the `size` bytes at a + offset */
    HP_IR_STORE,      /* those bytes = b */
    HP_IR_FILL,       /* those bytes = contents */
    HP_IR_ALLOCATE,   /* target = a new object of a bytes */
    HP_IR_FREE,       /* free(a) */
    HP_IR_END_SCOPE,  /* the slots in `values` die, and so do the objects that they stand for */
    HP_IR_CALL,       /* callee(values) */
    HP_IR_PARAMETERS, /* values = the arguments */
    HP_IR_RETURN,     /* the result = a */
    HP_IR_RESULT,     /* target, if any, = the result of the call before */
    HP_IR_EXIT,       /* the program ends */
    HP_IR_FAIL,       /* an assertion has failed; `text` is its condition, if known */
    HP_IR_UNSUPPORTED /* `text` names a construct that has no model */
} hp_opcode;

typedef HP_VECTOR(hp_value) hp_values;
typedef HP_VECTOR(unsigned) hp_indices;

typedef struct {
    hp_opcode opcode;
    unsigned from, to;
    const hp_function *function;
    hp_value target, a, b;
    hp_values values;
    hp_operator op;
    hp_relation relation;
    hp_number_type type;
    int64_t offset;
    int64_t size;  /* for an offset: of what the result points to, or 0 if unknown */
    int64_t span;  /* for an offset by a subscript: the size of the array, if it is one */
    bool accessed; /* for an offset: its result is only read or written through, at once */
    hp_member *member;
    hp_storage storage;
    hp_contents contents;
    const hp_function *callee;
    const char *text;

    CXCursor cursor;  /* where it is reported */
    CXCursor subject; /* the pointer expression that it uses, for messages */
    bool at_end;      /* at the cursor's closing brace */
    bool holds;       /* for an assumption: the truth of the cursor */
    bool quiet;       /* left out of traces */

    /* Slots that are not read after this edge. */
    hp_indices dead;       /* they can be cleared in any run */
    hp_indices irrelevant; /* numbers that only lead to what a proof forgets anyway */
    hp_indices unused;     /* pointer variables: clearing them loses a block too early */
} hp_instruction;

typedef struct {
    const char *name; /* NULL for a temporary */
    bool pointer;
    int64_t object_size; /* if not negative, the slot points to the variable's object */
    unsigned pointer_index;
} hp_slot;

enum { HP_ENTRY_LOCATION, HP_EXIT_LOCATION };

struct hp_function {
    const char *name;
    CXCursor cursor;
    unsigned index;
    bool written;      /* by the user, rather than made up by us */
    bool exported;     /* other files can call it */
    bool in_main_file; /* and not in a header */
    bool hidden_call;  /* its address is taken, or code without a model names it */
    bool returns;      /* some path leads to its exit */
    HP_VECTOR(hp_slot) slots;
    unsigned pointer_count;
    hp_values parameters;
    bool *needs_parameter; /* whether a proof can depend on each */
    HP_VECTOR(hp_instruction *) code;
    unsigned location_count;
};

struct hp_global {
    const char *name;
    CXCursor cursor;
    unsigned index;
    int64_t size;
    bool defined;
    bool constant;            /* nothing changes it, or the unnamed objects that it points to */
    hp_function *initializer; /* NULL if it starts as all zeroes */
};

typedef struct {
    hp_arena *arena;
    HP_VECTOR(hp_function *) functions;
    HP_VECTOR(hp_global *) globals;
    HP_VECTOR(hp_member *) members;
    const CXCursor *constructor; /* a declaration that makes code run before or after `main` */
} hp_module;

static inline bool hp_marks_loop(const hp_instruction *i) {
    return i->opcode >= HP_IR_LOOP_START && i->opcode <= HP_IR_LOOP_END;
}

static inline hp_value hp_number_value(hp_number n) {
    return (hp_value){.kind = HP_CONSTANT_VALUE, .number = n};
}

/* A pointer to no object that we know: null if `n` is 0. */
static inline hp_value hp_pointer_value(hp_number n) {
    return (hp_value){.kind = HP_CONSTANT_VALUE, .pointer = true, .number = n};
}

static inline hp_value hp_address_of_global(const hp_global *global) {
    return (hp_value){.kind = HP_GLOBAL_ADDRESS, .pointer = true, .global = global};
}

static inline bool hp_is_known(hp_value v) {
    return v.kind == HP_CONSTANT_VALUE && hp_is_single(v.number);
}

static inline bool hp_is_null(hp_value v) {
    return v.pointer && hp_is_known(v) && v.number.low == 0;
}

hp_function *hp_add_function(hp_module *module, const char *name, CXCursor cursor);

/* Appends a copy of `instruction`, whose locations are set. */
hp_instruction *hp_add_instruction(hp_module *module, hp_function *function,
                                   hp_instruction instruction);

hp_value hp_add_slot(hp_module *module, hp_function *function, const char *name, bool pointer);

#endif
