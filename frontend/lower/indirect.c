#include "frontend/lower/indirect.h"

#include "frontend/lower/callees.h"
#include "frontend/trace/describe.h"

enum { MOST_NAMED = 3 }; /* of the candidates, in an assumption */

static bool same_class(hp_type x, hp_type y) {
    bool words[] = {x.kind == HP_POINTER_TYPE || hp_is_word(x),
                    y.kind == HP_POINTER_TYPE || hp_is_word(y)};
    return x.kind == y.kind || (words[0] && words[1]);
}

/* The flow of addresses is blind to types. Leaving out a function only ever stops a proof. */
static bool is_plausible(const hp_call *call, CXCursor function) {
    if (clang_getCursorKind(function) != CXCursor_FunctionDecl)
        return false;
    if (!clang_isCursorDefinition(function) &&
        clang_getCursorType(function).kind == CXType_FunctionNoProto)
        return true;
    unsigned wanted = (unsigned)clang_Cursor_getNumArguments(function);
    if (clang_Cursor_isVariadic(function) ? call->arguments.count < wanted
                                          : call->arguments.count != wanted)
        return false;
    for (unsigned i = 0; i < wanted; i++)
        if (!same_class(call->arguments.items[i].type,
                        hp_type_of(clang_Cursor_getArgument(function, i))))
            return false;
    return call->result.kind == HP_VOID_TYPE ||
           same_class(call->result, hp_type_from(clang_getCursorResultType(function)));
}

static hp_indices candidates_for(hp_builder *b, const hp_call *call) {
    hp_indices all = hp_callees_of(b->symbols, call->callee);
    hp_indices plausible = {0};
    for (unsigned i = 0; i < all.count; i++)
        if (is_plausible(call, b->symbols->code.items[all.items[i]]))
            HP_PUSH(b->arena, plausible, all.items[i]);
    return plausible;
}

static const char *assumption(hp_builder *b, const hp_call *call, hp_indices candidates) {
    CXCursor written = hp_stripped(call->callee);
    while (clang_getCursorUnaryOperatorKind(written) == CXUnaryOperator_Deref &&
           hp_type_of(written).kind == HP_FUNCTION_TYPE)
        written = hp_stripped(hp_last_child(written));
    const char *text = hp_format(b->arena, "%s is", hp_describe(b->arena, written, "the callee"));
    for (unsigned i = 0; i < candidates.count && i < MOST_NAMED; i++) {
        const char *joint = i + 1 == candidates.count ? " or" : ",";
        text = hp_format(b->arena, "%s%s '%s'", text, i ? joint : "",
                         hp_spelling(b->arena, b->symbols->code.items[candidates.items[i]]));
    }
    if (candidates.count > MOST_NAMED)
        text = hp_format(b->arena, "%s or another function that the program stores there", text);
    return hp_format(b->arena, "%s, or behaves as %s does", text,
                     candidates.count == 1 ? "it" : "one of them");
}

static void finish_arm(hp_builder *b, const hp_call *call, hp_value result, hp_value value,
                       unsigned joined) {
    if (result.kind != HP_NO_VALUE)
        hp_emit_copy(b, call->cursor, result,
                     hp_kept_as(b, call->cursor, value, result.pointer, call->result.number));
    hp_go_to(b, joined);
}

hp_value hp_call_indirectly(hp_builder *b, hp_call call, hp_value pointer) {
    hp_indices candidates = candidates_for(b, &call);
    hp_value result = {0};
    if (call.result.kind == HP_INTEGER_TYPE || call.result.kind == HP_POINTER_TYPE)
        result = hp_temporary(b, call.result.kind == HP_POINTER_TYPE);
    unsigned joined = hp_new_location(b);
    hp_temporaries saved = hp_save_temporaries(b);
    for (unsigned i = 0; i < candidates.count; i++) {
        unsigned other = hp_new_location(b);
        hp_go_on_if(b, call.callee, pointer, HP_EQ, hp_code_address(candidates.items[i]), other);
        hp_value value = hp_call_function(b, call, b->symbols->code.items[candidates.items[i]]);
        finish_arm(b, &call, result, value, joined);
        hp_restore_temporaries(b, saved);
        b->here = other;
    }
    /* The arguments are not lost on the way here. */
    hp_instruction check = {.opcode = HP_IR_CALLABLE, .a = pointer, .subject = call.callee};
    for (unsigned i = 0; i < call.arguments.count; i++)
        if (call.arguments.items[i].value.pointer)
            HP_PUSH(b->arena, check.values, call.arguments.items[i].value);
    hp_emit(b, call.cursor, check);
    if (candidates.count) {
        hp_emit(b, call.cursor,
                (hp_instruction){.opcode = HP_IR_SUPPOSE,
                                 .values = check.values,
                                 .text = assumption(b, &call, candidates)});
    } else {
        call.declaration = clang_getNullCursor();
        finish_arm(b, &call, result, hp_call_external(b, call), joined);
    }
    b->here = joined;
    return call.result.kind == HP_OPAQUE_TYPE ? hp_number_value(hp_any(HP_INT64)) : result;
}
