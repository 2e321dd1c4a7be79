#include "frontend/lower/external.h"

#include "frontend/lower/library.h"

bool hp_is_reserved(const char *name) {
    const hp_model *model = hp_model_named(name);
    return model && model->reserved;
}

bool hp_is_external(hp_symbols *symbols, CXCursor declaration) {
    return hp_is_reserved(hp_spelling(symbols->module->arena, declaration)) ||
           !hp_function_for(symbols, declaration);
}

bool hp_lower_unevaluated(hp_builder *b, CXCursor call, CXCursor declaration, hp_value *result) {
    const char *name = hp_spelling(b->arena, declaration);
    if (!hp_is_reserved(name) && hp_defines_function(b->symbols, declaration))
        return false;
    const hp_model *model = hp_model_named(name);
    if (model && hp_model_fits(model, call))
        *result = model->lower(b, call);
    else if (hp_is_builtin(name))
        *result = hp_unsupported(b, call, hp_format(b->arena, "'%s'", name));
    else
        return false;
    return true;
}

hp_value hp_lower_external(hp_builder *b, const hp_call *call) {
    hp_value result = hp_unsupported(
        b, call->cursor,
        call->name ? hp_format(b->arena, "a call to '%s', whose body is not in sight,", call->name)
                   : "a call through a pointer");
    result.pointer = call->result.kind == HP_POINTER_TYPE;
    return result;
}
