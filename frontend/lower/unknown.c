#include "frontend/lower/unknown.h"

#include "frontend/lower/attributes.h"
#include "frontend/models/library.h"
#include "frontend/models/model_handles.h"

static bool is_function(hp_type type) {
    return hp_gives_pointer(type) && hp_pointee(type).kind == HP_FUNCTION_TYPE;
}

static bool points_to_const(hp_type type) {
    return hp_gives_pointer(type) && clang_isConstQualifiedType(hp_pointee(type).clang);
}

static bool leads_to_memory(const hp_use *u, unsigned n) {
    const hp_argument *argument = &u->call.arguments.items[n];
    if (argument->type.kind == HP_RECORD_TYPE)
        return hp_holds_pointers(u->b->arena, argument->type);
    return argument->value.pointer && argument->value.kind != HP_CONSTANT_VALUE &&
           !is_function(argument->type);
}

bool hp_lend_argument(hp_use *u, unsigned n, bool writes) {
    const hp_argument *argument = &u->call.arguments.items[n];
    if (!leads_to_memory(u, n))
        return false;
    hp_emit(u->b, u->call.cursor,
            (hp_instruction){.opcode = HP_IR_LEND,
                             .a = argument->value,
                             .writes = writes && !points_to_const(argument->type),
                             .member = u->b->symbols->unnamed,
                             .subject = argument->cursor});
    return true;
}

void hp_pass_words(hp_use *u) {
    for (unsigned n = 0; n < u->call.arguments.count; n++) {
        hp_argument given = u->call.arguments.items[n];
        if (given.value.kind == HP_SLOT_VALUE && hp_is_word(given.type))
            hp_emit(u->b, u->call.cursor, (hp_instruction){.opcode = HP_IR_KEEP, .a = given.value});
    }
}

hp_instruction *hp_emit_unseen(hp_use *u, const char *assumption) {
    return hp_emit(u->b, u->call.cursor,
                   (hp_instruction){.opcode = HP_IR_UNSEEN, .text = assumption});
}

/* A call that is being lowered, and the clauses of its assumption. */
typedef struct {
    hp_use *u;
    hp_attributes attributes;
    HP_VECTOR(const char *) clauses;
    bool given_function;
} unknown_call;

static void assume(unknown_call *c, const char *clause) {
    HP_PUSH(c->u->b->arena, c->clauses, clause);
}

static const char *callee_name(hp_arena *arena, const hp_call *call) {
    if (call->name)
        return hp_format(arena, "'%s'", call->name);
    CXCursor pointer = hp_stripped(call->callee);
    while (clang_getCursorUnaryOperatorKind(pointer) == CXUnaryOperator_Deref)
        pointer = hp_stripped(hp_last_child(pointer));
    const char *name = hp_spelling(arena, pointer);
    return *name ? hp_format(arena, "the function that '%s' points to", name)
                 : "the function that is called through a pointer";
}

static const char *sentence(const unknown_call *c) {
    hp_arena *arena = c->u->b->arena;
    const char *text = callee_name(arena, &c->u->call);
    for (unsigned k = 0; k < c->clauses.count; k++)
        text = hp_format(arena, "%s%s%s", text, k ? "; it " : " ", c->clauses.items[k]);
    return text;
}

/* A search stops at null alone: the callee need not follow a pointer that dangles. */
static void require_object(hp_use *u, unsigned n) {
    const hp_argument *argument = &u->call.arguments.items[n];
    if (!argument->value.pointer || argument->type.kind == HP_RECORD_TYPE ||
        is_function(argument->type))
        return;
    unsigned proof = hp_otherwise(u, hp_split_modes(u));
    unsigned set = hp_otherwise(u, hp_split_null(u, n, argument->value));
    hp_rejoin(u, proof);
    hp_require_object(u, n);
    hp_rejoin(u, set);
}

static void pass_arguments(unknown_call *c) {
    hp_use *u = c->u;
    const hp_attributes *a = &c->attributes;
    int fixed = clang_Cursor_getNumArguments(u->call.declaration);
    bool lent = false;
    bool written = false;
    for (unsigned n = 0; n < u->call.arguments.count; n++) {
        const hp_argument *argument = &u->call.arguments.items[n];
        if (hp_has_position(a->nonnull, n))
            require_object(u, n);
        c->given_function |= is_function(argument->type) && !hp_is_null(argument->value);
        bool writes = !a->writes_nothing && !(a->prints && (int)n >= fixed);
        if (a->reads_nothing || hp_has_position(a->takes, n) || !hp_lend_argument(u, n, writes))
            continue;
        lent = true;
        written |= writes && !points_to_const(argument->type);
    }
    if (a->takes)
        assume(c, "frees what its attributes say that it takes, and nothing else");
    else if (written)
        assume(c, HP_WRITES_ARGUMENTS);
    else
        assume(c, lent ? "only reads what it is given" : "changes none of the program's memory");
    if (a->takes && written)
        assume(c, "changes only numbers and null or unset pointers in the other objects passed");
    if (a->holds)
        assume(c, "releases in due course what its attributes say that it holds");
    if (c->given_function)
        assume(c, "does not call the function that it is given");
}

/* The callee may free more than the block itself, so a search must not call the rest leaked. */
static void hand_over_arguments(unknown_call *c) {
    hp_use *u = c->u;
    for (unsigned n = 0; n < u->call.arguments.count; n++) {
        hp_value block = u->call.arguments.items[n].value;
        bool taken = hp_has_position(c->attributes.takes, n);
        if (!block.pointer || !(taken || hp_has_position(c->attributes.holds, n)))
            continue;
        if (taken) {
            hp_disown_in_search(u, block);
            hp_free_argument(u, n, block);
        } else {
            hp_emit(u->b, u->call.cursor, (hp_instruction){.opcode = HP_IR_DISOWN, .a = block});
        }
    }
}

/* An allocator that is given something to change may be drawing on a pool, which it releases as a
 * whole. Then `malloc` says only that the result has no alias. */
static bool allocates(const unknown_call *c) {
    bool pooled = false;
    for (unsigned n = 0; n < c->u->call.arguments.count; n++) {
        hp_type type = c->u->call.arguments.items[n].type;
        pooled |= type.kind == HP_POINTER_TYPE && !points_to_const(type);
    }
    return c->u->call.result.kind == HP_POINTER_TYPE &&
           (c->attributes.gives_ownership || (c->attributes.like_malloc && !pooled));
}

static hp_value block_size(const unknown_call *c) {
    hp_use *u = c->u;
    hp_type pointee = hp_pointee(u->call.result);
    if (!c->attributes.size)
        return hp_number_value(
            hp_range(HP_SIZE_TYPE, pointee.size > 0 ? pointee.size : 1, INT64_MAX));
    hp_value size = hp_size(1);
    for (unsigned n = 0; n < u->call.arguments.count; n++)
        if (hp_has_position(c->attributes.size, n))
            size = hp_size_operation(u, size, HP_MULTIPLY, hp_argument_value(u, n));
    return size;
}

/* Many such functions end the program rather than fail, so no failing run has one give null. */
static hp_value new_block(const unknown_call *c) {
    hp_use *u = c->u;
    hp_value block = hp_new_block(u, block_size(c), HP_GIVEN_BYTES, (hp_value){0});
    unsigned made = hp_otherwise(u, hp_split_null(u, u->call.arguments.count, block));
    if (c->attributes.returns_nonnull)
        hp_halt(u->b);
    hp_end_search(u);
    hp_rejoin(u, made);
    return block;
}

static void assume_of_result(unknown_call *c) {
    hp_type type = c->u->call.result;
    bool nonnull = c->attributes.returns_nonnull;
    if (c->attributes.never_returns)
        assume(c, "ends the program");
    else if (allocates(c))
        assume(c, nonnull ? "returns a new block" : "returns a new block or null");
    else if (type.kind == HP_POINTER_TYPE)
        assume(c, nonnull ? "returns live memory that needs no release"
                          : "returns null or live memory that needs no release");
    else if (hp_holds_pointers(c->u->b->arena, type))
        assume(c, "returns only pointers that are null or to live memory that needs no release");
}

static hp_value give_result(const unknown_call *c) {
    hp_use *u = c->u;
    hp_type type = u->call.result;
    if (c->attributes.never_returns)
        hp_end_run(u);
    if (allocates(c))
        return new_block(c);
    if (type.kind == HP_POINTER_TYPE)
        return hp_emit_value(
            u->b, u->call.cursor, true,
            (hp_instruction){.opcode = HP_IR_OUTSIDE, .may_fail = !c->attributes.returns_nonnull});
    if (u->call.destination.kind != HP_NO_VALUE)
        hp_emit_fill(u->b, hp_lvalue_at(u->b, u->call.cursor, u->call.destination, type),
                     HP_GIVEN_BYTES);
    return hp_unknown_result(u);
}

hp_value hp_lower_unknown(hp_use *u) {
    unknown_call c = {.u = u, .attributes = hp_attributes_of(u->b->arena, &u->call)};
    if (c.attributes.returns_twice) {
        hp_unsupported(u->b, u->call.cursor, "a call that returns twice");
        return hp_unknown_result(u);
    }
    hp_pass_words(u);
    hp_lend_descriptors(u);
    pass_arguments(&c);
    assume_of_result(&c);
    hand_over_arguments(&c);
    hp_emit_unseen(u, sentence(&c))->calls_back =
        u->call.name && (c.given_function || !hp_is_from_system(u->call.declaration));
    return give_result(&c);
}
