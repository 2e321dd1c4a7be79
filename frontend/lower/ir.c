#include "frontend/lower/ir.h"

hp_function *hp_add_function(hp_module *module, const char *name, CXCursor cursor) {
    hp_function *function = HP_NEW(module->arena, hp_function);
    function->name = name;
    function->cursor = cursor;
    function->index = module->functions.count;
    function->location_count = HP_EXIT_LOCATION + 1;
    HP_PUSH(module->arena, module->functions, function);
    return function;
}

hp_instruction *hp_add_instruction(hp_module *module, hp_function *function,
                                   hp_instruction instruction) {
    instruction.function = function;
    hp_instruction *added = hp_copy(module->arena, &instruction, sizeof instruction);
    HP_PUSH(module->arena, function->code, added);
    return added;
}

hp_value hp_add_slot(hp_module *module, hp_function *function, const char *name, bool pointer) {
    HP_PUSH(module->arena, function->slots,
            (hp_slot){name, pointer, -1, function->pointer_count, clang_getNullCursor()});
    function->pointer_count += pointer;
    return (hp_value){.kind = HP_SLOT_VALUE, .pointer = pointer, .slot = function->slots.count - 1};
}
