#include "frontend/models/model_control.h"

#include "frontend/models/library.h"

static enum CXChildVisitResult find_outer_name(CXCursor cursor, CXCursor parent,
                                               CXClientData data) {
    (void)parent;
    hp_builder *b = data;
    if (clang_getCursorKind(cursor) != CXCursor_DeclRefExpr)
        return CXChildVisit_Recurse;
    CXCursor named = clang_getCursorReferenced(cursor);
    bool outer = clang_getCursorKind(named) == CXCursor_FunctionDecl
                     ? hp_defines_function(b->symbols, named) || !hp_find_model(b->arena, named)
                     : clang_Cursor_hasVarDeclGlobalStorage(named) == 1;
    return outer ? CXChildVisit_Break : CXChildVisit_Continue;
}

/* Whether argument `n` names a function that uses no static variable and calls only the library,
 * so that it cannot matter how often it is called. */
static bool is_self_contained(const hp_use *u, unsigned n) {
    CXCursor named = hp_stripped(u->call.arguments.items[n].cursor);
    if (clang_getCursorKind(named) != CXCursor_DeclRefExpr)
        return false;
    CXCursor body = clang_getCursorDefinition(clang_getCursorReferenced(named));
    return clang_getCursorKind(body) == CXCursor_FunctionDecl &&
           !clang_visitChildren(body, find_outer_name, u->b);
}

/* The arguments from `base` on are an array, its length, the size of an element and a function. */
typedef struct {
    hp_use *u;
    unsigned base;
    hp_value start, count, size;
} array;

static array array_from(hp_use *u, unsigned base) {
    return (array){u, base, hp_argument_value(u, base), hp_argument_value(u, base + 1),
                   hp_argument_value(u, base + 2)};
}

static hp_length bytes_of(const array *a) {
    return hp_up_to(hp_size_operation(a->u, a->count, HP_MULTIPLY, a->size));
}

static hp_value any_element(const array *a) {
    hp_value last = hp_size_operation(a->u, a->count, HP_SUBTRACT, hp_size(1));
    return hp_somewhere_in(a->u, a->start, hp_size_operation(a->u, last, HP_MULTIPLY, a->size));
}

/* Arguments after the function are passed on to it. */
static void compare(const array *a, hp_value left, hp_value right) {
    hp_use *u = a->u;
    hp_arguments given = u->call.arguments;
    hp_argument function = given.items[a->base + 3];
    hp_arguments arguments = {0};
    HP_PUSH(u->b->arena, arguments,
            (hp_argument){left, given.items[0].cursor, given.items[0].type});
    HP_PUSH(u->b->arena, arguments,
            (hp_argument){right, given.items[a->base].cursor, given.items[a->base].type});
    for (unsigned n = a->base + 4; n < given.count; n++) {
        hp_argument passed = {hp_argument_value(u, n), given.items[n].cursor, given.items[n].type};
        HP_PUSH(u->b->arena, arguments, passed);
    }
    hp_call_pointer(u->b, u->call.cursor, function.value, function.cursor, arguments,
                    hp_type_from(clang_getResultType(hp_pointee(function.type).clang)));
}

/* Any number of times. `key` is the left operand, or else an element is. */
static void compare_any(const array *a, hp_value key) {
    unsigned head = hp_new_location(a->u->b);
    hp_rejoin(a->u, head);
    unsigned done = hp_split_freely(a->u);
    hp_value left = key.kind == HP_NO_VALUE ? any_element(a) : key;
    compare(a, left, any_element(a));
    hp_go_to(a->u->b, head);
    a->u->b->here = done;
}

/* A sort may begin with the first two elements, so a search tries those. It goes on only if the
 * other comparisons can change nothing, and the order of no pointers is lost. */
hp_value hp_model_qsort(hp_use *u) {
    array a = array_from(u, 0);
    unsigned trivial = hp_split(u, a.count, HP_GT, hp_size(1), HP_SIZE_TYPE);
    hp_emit_read(u, 0, a.start, bytes_of(&a));
    unsigned search = hp_split_modes(u);
    compare_any(&a, (hp_value){0});
    unsigned proof = hp_otherwise(u, search);
    unsigned unchecked = hp_split_freely(u);
    compare(&a, a.start, hp_add_bytes(u, a.start, a.size));
    hp_halt(u->b);
    u->b->here = unchecked;
    hp_type element = hp_written_pointee(u, 0);
    if (!is_self_contained(u, 3) || element.kind == HP_VOID_TYPE ||
        hp_holds_pointers(u->b->arena, element))
        hp_halt(u->b);
    hp_rejoin(u, proof);
    hp_emit_write(u, 0, a.start, bytes_of(&a), HP_UNKNOWN_BYTES);
    hp_rejoin(u, trivial);
    return hp_unknown_result(u);
}

hp_value hp_model_bsearch(hp_use *u) {
    array a = array_from(u, 1);
    hp_value key = hp_argument_value(u, 0);
    unsigned absent = hp_split(u, a.count, HP_NE, hp_size(0), HP_SIZE_TYPE);
    hp_emit_read(u, 1, a.start, bytes_of(&a));
    hp_end_search(u);
    compare_any(&a, key);
    unsigned found = hp_split_freely(u);
    hp_go_to(u->b, absent);
    u->b->here = found;
    return hp_rejoin_with(u, any_element(&a), absent, hp_null());
}

/* The handler runs where no instruction shows it. A failing run is one in which it has not yet. */
static void assume_of_handler(hp_use *u, const char *promise) {
    const char *text =
        hp_format(u->b->arena, "the handler given to '%s' %s", u->call.name, promise);
    hp_assume_in_proof(u, text)->writes = true;
}

hp_value hp_model_atexit(hp_use *u) {
    assume_of_handler(u, "runs without a fault when the program ends");
    return hp_unknown_result(u);
}

/* SIG_DFL, SIG_IGN and SIG_HOLD are the smallest addresses. */
static void install_handler(hp_use *u, hp_value handler) {
    enum { LAST_DISPOSITION = 2 };
    unsigned done = hp_split_modes(u);
    for (int64_t n = 0; n <= LAST_DISPOSITION; n++) {
        unsigned other =
            hp_split(u, handler, HP_EQ, hp_pointer_value(hp_exact(HP_INT64, n)), HP_INT64);
        hp_go_to(u->b, done);
        u->b->here = other;
    }
    assume_of_handler(u, "has no fault whenever it runs, and changes only volatile numbers");
    hp_rejoin(u, done);
}

hp_value hp_model_signal(hp_use *u) {
    install_handler(u, hp_argument_value(u, 1));
    return hp_unknown_result(u);
}

/* The handler is the first member that holds a pointer, whatever the library calls it. */
static hp_value handler_in(hp_use *u, hp_lvalue place) {
    hp_cursors fields = {0};
    if (place.type.kind == HP_RECORD_TYPE)
        fields = hp_fields(u->b->arena, place.type);
    for (unsigned k = 0; k < fields.count; k++)
        if (hp_holds_pointers(u->b->arena, hp_type_of(fields.items[k])))
            return handler_in(u, hp_field_lvalue(u->b, place, fields.items[k]));
    return place.type.kind == HP_POINTER_TYPE ? hp_emit_load(u->b, place)
                                              : hp_pointer_value(hp_any(HP_INT64));
}

hp_value hp_model_sigaction(hp_use *u) {
    unsigned unchanged = hp_split_null(u, 1, hp_argument_value(u, 1));
    install_handler(u, handler_in(u, hp_argument_target(u, 1, hp_parameter_pointee(u, 1))));
    hp_rejoin(u, unchanged);
    return hp_number_value(hp_range(u->call.result.number, -1, 0));
}

hp_value hp_model_longjmp(hp_use *u) {
    const char *text = hp_format(u->b->arena,
                                 "'%s' goes to a function that is still running, and what the "
                                 "functions in between hold is released there",
                                 u->call.name);
    hp_emit(u->b, u->call.cursor, (hp_instruction){.opcode = HP_IR_SUPPOSE, .text = text});
    hp_end_run(u);
    return hp_unknown_result(u);
}

hp_value hp_model_error(hp_use *u) {
    unsigned returns = hp_split(u, hp_argument_value(u, 0), HP_NE, hp_size(0), HP_INT64);
    hp_end_run(u);
    u->b->here = returns;
    return hp_unknown_result(u);
}

hp_value hp_model_unreachable(hp_use *u) {
    hp_rule_out(u, hp_format(u->b->arena, "'%s' is never reached", u->call.name));
    return hp_unknown_result(u);
}

hp_value hp_model_proof_only(hp_use *u) {
    hp_end_search(u);
    return hp_unknown_result(u);
}

hp_value hp_model_unsupported(hp_use *u) {
    hp_unsupported(u->b, u->call.cursor, hp_format(u->b->arena, "a call to '%s'", u->call.name));
    return hp_unknown_result(u);
}
