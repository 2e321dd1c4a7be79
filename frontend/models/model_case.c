#include "frontend/models/model_case.h"

#include <string.h>

#include "frontend/lower/external.h"

hp_value hp_model_tolower(hp_use *u) {
    return hp_change_case(u->b, u->call.cursor, hp_argument_value(u, 0), u->call.result.number);
}

bool hp_is_case_table(hp_builder *b, CXCursor pointer) {
    pointer = hp_stripped(pointer);
    if (clang_getCursorKind(pointer) != CXCursor_UnaryOperator ||
        clang_getCursorUnaryOperatorKind(pointer) != CXUnaryOperator_Deref)
        return false;
    CXCursor call = hp_stripped(hp_last_child(pointer));
    CXCursor callee = clang_getCursorReferenced(call);
    if (clang_getCursorKind(call) != CXCursor_CallExpr ||
        clang_getCursorKind(callee) != CXCursor_FunctionDecl)
        return false;
    const char *name = hp_spelling(b->arena, callee);
    return (strcmp(name, "__ctype_tolower_loc") == 0 || strcmp(name, "__ctype_toupper_loc") == 0) &&
           hp_is_external(b->symbols, callee);
}

/* Marks the load that `character` comes from by conversions alone, if there is one. */
static void mark_load(const hp_function *function, hp_value character) {
    for (unsigned k = function->code.count; character.kind == HP_SLOT_VALUE && k-- > 0;) {
        hp_instruction *i = function->code.items[k];
        if (i->target.kind != HP_SLOT_VALUE || i->target.slot != character.slot)
            continue;
        i->mapped = i->opcode == HP_IR_LOAD && i->size == 1;
        character = i->opcode == HP_IR_COMPUTE && i->op == HP_CONVERT ? i->a : (hp_value){0};
    }
}

hp_value hp_change_case(hp_builder *b, CXCursor cursor, hp_value character, hp_number_type type) {
    mark_load(b->function, character);
    hp_use u = hp_use_of(b, &(hp_call){.cursor = cursor, .result = {.number = type}});
    unsigned search = hp_split_modes(&u);
    unsigned nul = hp_split(&u, character, HP_NE, hp_size(0), HP_INT64);
    hp_value mapped = hp_rejoin_with(&u, hp_failure_code(&u), nul, hp_result_number(&u, 0));
    return hp_rejoin_with(&u, mapped, search, hp_unknown_result(&u));
}
