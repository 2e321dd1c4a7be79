#include "frontend/lower/atomic.h"

#include <string.h>

#include "frontend/lower/expression.h"
#include "frontend/lower/lvalue.h"
#include "frontend/lower/operator.h"

/* The order in which libclang lists the operands. */
enum { OBJECT, ORDER, OPERAND, FAILURE_ORDER, DESIRED };

typedef enum {
    LOAD,
    STORE,
    EXCHANGE,
    COMPARE,
    COMPARE_WEAKLY,
    FETCH_FIRST,
    FETCH_AFTER,
    SWAP_IF,
    SWAP_IF_AND_FETCH,
    CLEAR,
} action;

typedef struct {
    const char *name;
    action action;
    hp_operator op;
} operation;

/* Whether GNU's comparison is weak depends on an operand, so a proof covers both. */
static const operation operations[] = {
    {"__c11_atomic_init", STORE, HP_MOVE},
    {"__c11_atomic_load", LOAD, HP_MOVE},
    {"__c11_atomic_store", STORE, HP_MOVE},
    {"__c11_atomic_exchange", EXCHANGE, HP_MOVE},
    {"__c11_atomic_compare_exchange_strong", COMPARE, HP_MOVE},
    {"__c11_atomic_compare_exchange_weak", COMPARE_WEAKLY, HP_MOVE},
    {"__c11_atomic_fetch_add", FETCH_FIRST, HP_ADD},
    {"__c11_atomic_fetch_sub", FETCH_FIRST, HP_SUBTRACT},
    {"__c11_atomic_fetch_and", FETCH_FIRST, HP_BIT_AND},
    {"__c11_atomic_fetch_or", FETCH_FIRST, HP_BIT_OR},
    {"__c11_atomic_fetch_xor", FETCH_FIRST, HP_BIT_XOR},
    {"__atomic_load_n", LOAD, HP_MOVE},
    {"__atomic_store_n", STORE, HP_MOVE},
    {"__atomic_exchange_n", EXCHANGE, HP_MOVE},
    {"__atomic_compare_exchange_n", COMPARE_WEAKLY, HP_MOVE},
    {"__atomic_fetch_add", FETCH_FIRST, HP_ADD},
    {"__atomic_fetch_sub", FETCH_FIRST, HP_SUBTRACT},
    {"__atomic_fetch_and", FETCH_FIRST, HP_BIT_AND},
    {"__atomic_fetch_or", FETCH_FIRST, HP_BIT_OR},
    {"__atomic_fetch_xor", FETCH_FIRST, HP_BIT_XOR},
    {"__atomic_add_fetch", FETCH_AFTER, HP_ADD},
    {"__atomic_sub_fetch", FETCH_AFTER, HP_SUBTRACT},
    {"__atomic_and_fetch", FETCH_AFTER, HP_BIT_AND},
    {"__atomic_or_fetch", FETCH_AFTER, HP_BIT_OR},
    {"__atomic_xor_fetch", FETCH_AFTER, HP_BIT_XOR},
};

static const operation sync_operations[] = {
    {"__sync_fetch_and_add_", FETCH_FIRST, HP_ADD},
    {"__sync_add_and_fetch_", FETCH_AFTER, HP_ADD},
    {"__sync_fetch_and_sub_", FETCH_FIRST, HP_SUBTRACT},
    {"__sync_sub_and_fetch_", FETCH_AFTER, HP_SUBTRACT},
    {"__sync_fetch_and_and_", FETCH_FIRST, HP_BIT_AND},
    {"__sync_and_and_fetch_", FETCH_AFTER, HP_BIT_AND},
    {"__sync_fetch_and_or_", FETCH_FIRST, HP_BIT_OR},
    {"__sync_or_and_fetch_", FETCH_AFTER, HP_BIT_OR},
    {"__sync_fetch_and_xor_", FETCH_FIRST, HP_BIT_XOR},
    {"__sync_xor_and_fetch_", FETCH_AFTER, HP_BIT_XOR},
    {"__sync_bool_compare_and_swap_", SWAP_IF, HP_MOVE},
    {"__sync_val_compare_and_swap_", SWAP_IF_AND_FETCH, HP_MOVE},
    {"__sync_lock_test_and_set_", EXCHANGE, HP_MOVE},
    {"__sync_lock_release_", CLEAR, HP_MOVE},
};

static const operation *operation_of(CXCursor cursor) {
    char word[HP_LONGEST_WORD];
    for (unsigned i = hp_first_word(cursor, word) ? 0 : HP_COUNT(operations);
         i < HP_COUNT(operations); i++)
        if (strcmp(word, operations[i].name) == 0)
            return &operations[i];
    return NULL;
}

/* What `pointer` points to. Where that is `&place`, the access keeps its member. */
static hp_lvalue target_of(hp_builder *b, CXCursor pointer) {
    CXCursor inner = hp_stripped(pointer);
    if (clang_getCursorUnaryOperatorKind(inner) == CXUnaryOperator_AddrOf)
        return hp_lower_lvalue(b, hp_last_child(inner));
    return hp_lvalue_at(b, pointer, hp_lower_value(b, pointer), hp_pointee(hp_type_of(pointer)));
}

/* The value of `place` now, whatever is stored there later. */
static hp_value snapshot(hp_builder *b, hp_lvalue place) {
    hp_value value = hp_kept_as(b, place.cursor, hp_emit_load(b, place),
                                place.type.kind == HP_POINTER_TYPE, place.type.number);
    return hp_emit_value(b, place.cursor, value.pointer,
                         (hp_instruction){.opcode = HP_IR_COPY, .a = value});
}

/* Stores `desired` if `old`, which the object holds, is `expected`. Goes on where it has not, and
 * returns the location where it has. */
static unsigned swap_if(hp_builder *b, hp_lvalue object, hp_value old, hp_value expected,
                        hp_value desired, bool weak) {
    unsigned equal = hp_new_location(b);
    unsigned failed = hp_new_location(b);
    hp_emit_test(b, object.cursor, old, HP_EQ, expected, object.type.number, equal, failed);
    b->here = equal;
    if (weak) {
        unsigned sure = hp_new_location(b);
        hp_fork(b, sure);
        hp_emit(b, object.cursor, (hp_instruction){.opcode = HP_IR_IN_PROOF, .holds = true});
        hp_go_to(b, failed);
        b->here = sure;
    }
    hp_emit_store(b, object, desired);
    unsigned succeeded = b->here;
    b->here = failed;
    return succeeded;
}

static hp_value compare(hp_builder *b, CXCursor cursor, hp_lvalue object, hp_cursors parts,
                        bool weak) {
    hp_lvalue expected = target_of(b, parts.items[OPERAND]);
    hp_value desired = hp_lower_as(b, parts.items[DESIRED], object.type);
    hp_value old = snapshot(b, object);
    unsigned succeeded = swap_if(b, object, old, snapshot(b, expected), desired, weak);
    hp_emit_store(b, expected, old);
    return hp_truth_value(b, cursor, hp_type_of(cursor).number, succeeded, b->here);
}

/* The older builtins take the expected value itself. */
static hp_value compare_value(hp_builder *b, CXCursor cursor, hp_lvalue object, hp_cursors parts,
                              bool gives_old) {
    hp_value expected = hp_kept_as(b, cursor, hp_lower_as(b, parts.items[1], object.type),
                                   object.type.kind == HP_POINTER_TYPE, object.type.number);
    hp_value desired = hp_lower_as(b, parts.items[2], object.type);
    hp_value old = snapshot(b, object);
    unsigned succeeded = swap_if(b, object, old, expected, desired, false);
    if (!gives_old)
        return hp_truth_value(b, cursor, hp_type_of(cursor).number, succeeded, b->here);
    hp_go_to(b, succeeded);
    b->here = succeeded;
    return old;
}

static hp_value perform(hp_builder *b, CXCursor cursor, const operation *o, hp_cursors parts) {
    hp_lvalue object = target_of(b, parts.items[OBJECT]);
    if (o->action == LOAD)
        return snapshot(b, object);
    if (o->action == COMPARE || o->action == COMPARE_WEAKLY)
        return compare(b, cursor, object, parts, o->action == COMPARE_WEAKLY);
    if (o->action == SWAP_IF || o->action == SWAP_IF_AND_FETCH)
        return compare_value(b, cursor, object, parts, o->action == SWAP_IF_AND_FETCH);
    if (o->action == CLEAR)
        return hp_emit_store(b, object, hp_number_value(hp_exact(object.type.number, 0)));
    hp_value value = hp_lower_as(b, parts.items[parts.count - 1], object.type);
    hp_value old = o->action == STORE ? (hp_value){0} : snapshot(b, object);
    if (o->op != HP_MOVE)
        value = hp_arithmetic(b, cursor, o->op, object.type.number, old, value);
    value = hp_emit_store(b, object, value);
    return o->action == FETCH_AFTER ? value : old;
}

/* Orders of memory and the like are skipped, so they must have no effect. */
static bool has_plain_options(hp_cursors parts, const operation *o) {
    for (unsigned i = ORDER; i < parts.count; i += 2) {
        enum CXCursorKind kind = clang_getCursorKind(hp_stripped(parts.items[i]));
        bool is_operand = o->action == STORE && i + 1 == parts.count;
        if (!is_operand && kind != CXCursor_IntegerLiteral && kind != CXCursor_DeclRefExpr &&
            kind != CXCursor_CXXBoolLiteralExpr)
            return false;
    }
    return true;
}

static hp_value lower_operation(hp_builder *b, CXCursor cursor, const operation *o,
                                hp_cursors parts, bool plain) {
    hp_type type = hp_pointee(hp_type_of(parts.items[OBJECT]));
    bool computes = o->op != HP_MOVE;
    if (plain && (type.kind == HP_INTEGER_TYPE ? !computes || type.number.bits > 1
                                               : type.kind == HP_POINTER_TYPE && !computes))
        return perform(b, cursor, o, parts);
    return hp_unsupported(b, cursor, "this atomic operation");
}

bool hp_lower_atomic(hp_builder *b, CXCursor cursor, hp_value *result) {
    const operation *o = operation_of(cursor);
    if (!o)
        return false;
    hp_cursors parts = hp_children(b->arena, cursor);
    *result = lower_operation(b, cursor, o, parts, has_plain_options(parts, o));
    return true;
}

static unsigned operand_count(action a) {
    if (a == SWAP_IF || a == SWAP_IF_AND_FETCH)
        return 2;
    return a != CLEAR;
}

/* Clang has added the size of the object to the name. */
bool hp_lower_sync(hp_builder *b, CXCursor call, CXCursor declaration, hp_value *result) {
    const char *name = hp_spelling(b->arena, declaration);
    for (unsigned i = 0; i < HP_COUNT(sync_operations); i++) {
        const operation *o = &sync_operations[i];
        if (strncmp(name, o->name, strlen(o->name)) != 0)
            continue;
        hp_cursors children = hp_children(b->arena, call);
        hp_cursors parts = {.items = children.items + 1, .count = children.count - 1};
        *result = lower_operation(b, call, o, parts, parts.count == 1 + operand_count(o->action));
        return true;
    }
    return false;
}
