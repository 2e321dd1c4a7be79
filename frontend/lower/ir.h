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
#include "frontend/lower/declared.h"
#include "frontend/lower/rules.h"
#include "frontend/shape/terms.h"

typedef struct hp_function hp_function;
typedef struct hp_global hp_global;
typedef struct hp_capacity hp_capacity;

typedef enum { HP_NO_VALUE, HP_CONSTANT_VALUE, HP_SLOT_VALUE, HP_GLOBAL_ADDRESS } hp_value_kind;

typedef struct {
    hp_value_kind kind;
    bool pointer;
    unsigned slot;
    const hp_global *global;
    hp_number number; /* of a constant */
} hp_value;

/* What accesses are grouped by: the member that they name, or else one class for all the rest. */
typedef struct hp_member {
    unsigned index;
    const char *name; /* NULL for that last class */
    bool varies;   /* it may be given numbers other than a few constants, so proofs forget them */
    bool measures; /* a check can depend on its numbers, so proofs that relate numbers keep them */
    unsigned stride; /* it holds pointers that are subscripted for elements of this size; or 0 */
    bool counts;     /* it measures, and goes up or down by constants */
    bool tallies;    /* it does so in place, as a reference count does */
    uint64_t record,
        pointee;    /* digests of the struct that has it, and of one that it points to; or 0 */
    bool addressed; /* so it is also accessed without being named */
    bool carries;   /* it is an integer that is kept as a pointer */
    bool indexed;   /* it is a short array of pointers, whose elements may differ in their roles */
    const struct hp_member *overlaid; /* in a union: the first member, if this is another */
    /* A member of a struct that `tallies`, whose pointers are copied to this one; or NULL. */
    const struct hp_member *lender;
    int64_t offset;  /* in the struct that has it */
    hp_number range; /* see ranges.h; or blank */
} hp_member;

typedef enum {
    HP_IR_SKIP,
    HP_IR_CASE, /* these four only mark the way for traces */
    HP_IR_LOOP_START,
    HP_IR_LOOP_PASS,
    HP_IR_LOOP_END,

    /* Values. */
    HP_IR_COPY,    /* target = a */
    HP_IR_COMPUTE, /* target = a op b */
    /* target = the pointer a, moved by b bytes with op. With a bitwise op, b is a constant that
     * changes only the bits in HP_TAG_BITS. */
    HP_IR_OFFSET,
    HP_IR_DISTANCE, /* target = the bytes from pointer b to pointer a */
    HP_IR_TAG,      /* target = the bits in HP_TAG_BITS of the address a */
    /* target = the address a as a plain number, unknown if it points to an object. The number may
     * stand in for the pointer, so if it is read, no failing run calls that object leaked. */
    HP_IR_EXPOSE,
    /* target = any value in a that the environment likes; a failing run takes it from b, if that is
     * given. With `values`, the contents of the objects that those point to decide it instead:
     * with `characters`, by how the one there compares with the first `size` of those; it is
     * negative if that is by `relation`. */
    HP_IR_INPUT,
    HP_IR_ASSUME, /* go on if a relation b */

    /* Memory. An access to 0 bytes needs no object. */
    HP_IR_LOAD,  /* target, if any, = the `size` bytes at a + offset */
    HP_IR_STORE, /* those bytes = b */
    HP_IR_FILL,  /* those bytes, or b of them if b is given, = contents */
    HP_IR_READ,  /* b bytes at a are looked at, and not kept; without b, a is just live */
    /* The c bytes at a = those at b, pointers too. Without c, a is a new block, and gets as much of
     * the block b as fits. */
    HP_IR_MOVE,
    HP_IR_STRING,    /* target, if any, = the length of the string at a, or b if that is less */
    HP_IR_TERMINATE, /* the bytes at a, which were just written, are a string of length b */
    HP_IR_ALLOCATE, /* target = a new object of a bytes; b, if given, is the length of its string */
    HP_IR_FREE,     /* free(a) */
    HP_IR_END_SCOPE, /* the slots in `values` die, and so do the objects that they stand for */

    /* Calls. */
    HP_IR_CALL,       /* callee(values) */
    HP_IR_PARAMETERS, /* values = the arguments */
    HP_IR_RETURN,     /* the result = a */
    HP_IR_RESULT,     /* target, if any, = the result of the call before */

    /* What lies outside the program. */
    HP_IR_OUTSIDE,  /* target = a pointer to memory that is not ours; with `may_fail`, or null */
    HP_IR_PAIR,     /* the parameter a comes with b, which may count its elements of `size` bytes */
    HP_IR_LEND,     /* code out of sight gets the pointer a; with `writes`, to write through too */
    HP_IR_KEEP,     /* it gets the number a, which may be an address; this only keeps a live */
    HP_IR_UNSEEN,   /* code out of sight runs, and a proof assumes `text` of it */
    HP_IR_CALLABLE, /* go on if the function pointer a came from outside; null is a fault */
    HP_IR_SUPPOSE,  /* a proof assumes `text`; no failing run goes on from here */
    HP_IR_IN_PROOF, /* only a proof goes on from here; with `holds` unset, only a search */
    HP_IR_DISOWN,   /* the outside may hold a from now on, and release it */

    /* A module's client. A test goes on if its answer is `holds`. The others are what `values`
     * and the globals that can change lead to. */
    HP_IR_IS_LIVE,    /* a points to a live object */
    HP_IR_IS_REACHED, /* that is one of the others */
    HP_IR_IS_SHARED,  /* it is, or leads to one of them that can change */
    HP_IR_TAKE_STOCK, /* a search is told how many blocks the module has, besides the handles */

    /* Handles. Opening and closing are an allocation and a `free` with `handle` set; a new
     * descriptor has the number c, and c bytes of a mapping are closed. */
    /* The descriptor a is open. With `may_fail`, a search does not insist on that; with `writes`,
     * code out of sight gets it instead. */
    HP_IR_USE_DESCRIPTOR,
    /* target = the stream of b bytes for the descriptor a, or the descriptor b of the stream a */
    HP_IR_SHARE_HANDLE,

    /* The primitives of heapproof.h. A test goes on if its answer is `holds`. */
    HP_IR_CHOOSE,       /* any answer is right */
    HP_IR_IS_UNTOUCHED, /* a is from outside, has not been followed, and has no other name */
    HP_IR_ASSUMED_CELL, /* target = a block of a bytes that the outside made */
    HP_IR_NOTE,         /* a joins the cells that this call remembers; without `holds`, it leaves */
    HP_IR_IS_NOTED,
    HP_IR_ALL_STRUCK, /* all that have joined have left in that way */

    /* Ends. */
    HP_IR_EXIT,       /* the program ends */
    HP_IR_FAIL,       /* an assertion has failed; `text` is its condition, if known */
    HP_IR_UNSUPPORTED /* `text` names a construct that has no model */
} hp_opcode;

/* The low bits that are 0 in the address of every heap block. */
enum { HP_TAG_BITS = 7 };

typedef HP_VECTOR(hp_value) hp_values;
typedef HP_VECTOR(unsigned) hp_indices;

typedef struct hp_instruction {
    hp_opcode opcode;
    unsigned from, to;
    const hp_function *function;
    hp_value target, a, b, c;
    hp_values values;
    hp_operator op;
    hp_relation relation;
    hp_number_type type;
    int64_t offset;
    int64_t size;    /* for an offset: of what the result points to, or 0 if unknown */
    int64_t span;    /* for an offset by a subscript: the size of the array, if it is one */
    uint64_t places; /* for an offset to a struct: see `hp_element` */
    bool to_pointer; /* for an offset or a global's allocation: the result points to a pointer */
    bool flexible;   /* for an offset by a subscript, in an array at `offset`: that is a flexible
                        member */
    bool accessed;   /* for an offset: its result is only read or written through, at once */
    bool picks;      /* for an offset by a subscript: the element must exist, unlike for `&a[i]` */
    bool at_most;    /* b is only a bound on the bytes that are accessed, or on a string's length */
    bool may_fail;   /* for an allocation that is not on the heap: it may give null all the same */
    bool open;       /* for an allocation of a string: a failing run may choose what it holds */
    bool mapped;     /* for a load of a character: its case is changed before it is tested */
    bool examined;   /* for a load of a number: it is tested, returned or passed on */
    bool writes;
    bool handle;
    bool pages;      /* that handle is a mapping */
    bool descriptor; /* the number that it copies, loads or stores may be one */
    bool calls_back; /* for unseen code: it may call a function whose address is taken */
    hp_member *member;
    const hp_capacity *capacity; /* for a load of a pointer, if it seems to have one */
    /* For an offset: the load, or the parameters, whose number is the subscript; see subscripts.h.
     */
    const struct hp_instruction *subscript;
    hp_storage storage;
    hp_contents contents;
    const hp_function *callee;
    const char *text;
    const char *characters; /* of the string that it makes, ends or compares with, if known */

    CXCursor cursor;  /* where it is reported */
    CXCursor subject; /* the pointer expression that it uses, for messages */
    bool at_end;      /* at the cursor's closing brace */
    bool holds;       /* for an assumption: the truth of the cursor */
    bool asserting;   /* it is part of a macro of heapproof.h */
    bool quiet;       /* left out of traces */

    /* Slots that are not read after this edge. */
    hp_indices dead;       /* they can be cleared in any run */
    hp_indices irrelevant; /* numbers that only lead to what a proof forgets anyway */
    hp_indices unused;     /* pointer variables: clearing them loses a block too early */
} hp_instruction;

/* A stored pointer, and a stored number that counts its elements: see capacities.h. */
struct hp_capacity {
    unsigned index;
    const hp_instruction *pointer, *count; /* a load of each */
    int64_t stride;
    bool inclusive; /* the number is the last index */
};

typedef struct {
    const char *name;    /* NULL for a temporary */
    bool pointer;        /* or else, if its values are not pointers, it may hold a descriptor */
    int64_t object_size; /* if not negative, the slot points to the variable's object */
    unsigned pointer_index;
    CXCursor declaration; /* of a variable that has one */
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
    bool is_client;    /* made up to call a module; what it drops is not the module's leak */
    bool returns;      /* some path leads to its exit */
    bool carries;      /* its result is an integer that is kept as a pointer */
    HP_VECTOR(hp_slot) slots;
    unsigned pointer_count;
    /* A struct is passed as the address of a copy. After the declared parameters come the address
     * for a struct result, and that of the variable arguments, if it has them. */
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
    bool exported;
    bool constant;            /* nothing changes it, or the unnamed objects that it points to */
    bool touched;             /* some code does more with it than read it as a table */
    bool carries;             /* it is an integer that is kept as a pointer */
    bool varies;              /* it is a counter, or a check can depend on its number */
    hp_function *initializer; /* NULL if it starts as all zeroes */
};

typedef HP_VECTOR(const hp_function *) hp_functions;

typedef struct {
    hp_arena *arena;
    HP_VECTOR(hp_function *) functions;
    HP_VECTOR(hp_global *) globals;
    HP_VECTOR(hp_member *) members;
    HP_VECTOR(hp_member *) elements; /* those that stand for the places in `indexed` ones */
    HP_VECTOR(const hp_capacity *) capacities;
    hp_declared_functions declared;
    hp_task_rules rules;
    bool closes_numbers;         /* some code closes a descriptor that is not followed, such as 0 */
    const CXCursor *constructor; /* a declaration that makes code run before or after `main` */
} hp_module;

static inline bool hp_marks_loop(const hp_instruction *i) {
    return i->opcode >= HP_IR_LOOP_START && i->opcode <= HP_IR_LOOP_END;
}

static inline bool hp_may_be_descriptor(const hp_function *function, hp_value v) {
    return v.kind == HP_SLOT_VALUE && !v.pointer && function->slots.items[v.slot].pointer;
}

static inline bool hp_is_result_used(const hp_instruction *i) {
    for (unsigned k = 0; k < i->dead.count; k++)
        if (i->dead.items[k] == i->target.slot)
            return false;
    return i->target.kind == HP_SLOT_VALUE;
}

static inline hp_value hp_number_value(hp_number n) {
    return (hp_value){.kind = HP_CONSTANT_VALUE, .number = n};
}

/* A pointer to no object that we know: null if `n` is 0. */
static inline hp_value hp_pointer_value(hp_number n) {
    return (hp_value){.kind = HP_CONSTANT_VALUE, .pointer = true, .number = n};
}

/* The address of the nth function whose address is taken, with or without a body. */
static inline hp_value hp_code_address(unsigned n) {
    return hp_pointer_value(hp_exact(HP_INT64, HP_FIRST_CODE_ADDRESS + (int64_t)n));
}

static inline hp_value hp_address_of_global(const hp_global *global) {
    return (hp_value){.kind = HP_GLOBAL_ADDRESS, .pointer = true, .global = global};
}

static inline bool hp_is_known(hp_value v) {
    return v.kind == HP_CONSTANT_VALUE && hp_is_single(v.number);
}

static inline bool hp_is_code_address(hp_value v) {
    return v.pointer && hp_is_known(v) && v.number.low >= HP_FIRST_CODE_ADDRESS &&
           v.number.low - HP_FIRST_CODE_ADDRESS <= UINT32_MAX;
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
