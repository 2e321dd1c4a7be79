#include "frontend/models/model_assertions.h"

#include <string.h>

static const struct {
    const char *name;
    hp_opcode opcode;
} primitives[] = {
    {"choose", HP_IR_CHOOSE},
    {"is_live", HP_IR_IS_LIVE},
    {"is_untouched", HP_IR_IS_UNTOUCHED},
    {"is_noted", HP_IR_IS_NOTED},
    {"all_struck", HP_IR_ALL_STRUCK},
    {"note", HP_IR_NOTE},
    {"strike", HP_IR_NOTE},
};

static hp_value test(hp_use *u, hp_instruction question) {
    unsigned from = u->b->here;
    unsigned no = hp_emit(u->b, u->call.cursor, question)->to;
    u->b->here = from;
    question.holds = true;
    hp_emit(u->b, u->call.cursor, question);
    return hp_rejoin_with(u, hp_result_number(u, 1), no, hp_result_number(u, 0));
}

static hp_value lower_primitive(hp_use *u, const char *name, hp_opcode opcode) {
    hp_instruction i = {.opcode = opcode, .holds = strcmp(name, "note") == 0};
    i.text = "remembering cells in a recursion, or cells from outside whose shape is not assumed,";
    if (u->call.arguments.count) {
        i.a = hp_argument_value(u, 0);
        i.subject = u->call.arguments.items[0].cursor;
    }
    if (opcode != HP_IR_NOTE)
        return test(u, i);
    hp_emit(u->b, u->call.cursor, i);
    return hp_unknown_result(u);
}

static hp_value lower(hp_use *u) {
    const char *name = u->call.name + strlen("__heapproof_");
    for (unsigned k = 0; k < HP_COUNT(primitives); k++)
        if (strcmp(name, primitives[k].name) == 0)
            return lower_primitive(u, name, primitives[k].opcode);
    if (strcmp(name, "cell") == 0)
        return hp_emit_value(
            u->b, u->call.cursor, true,
            (hp_instruction){.opcode = HP_IR_ASSUMED_CELL, .a = hp_argument_value(u, 0)});
    const char *text = u->call.arguments.count ? hp_argument_text(u, 0) : NULL;
    if (strcmp(name, "assume") == 0) {
        hp_assume_in_proof(u, text ? text : "a shape");
        return hp_unknown_result(u);
    }
    if (strcmp(name, "fail") == 0)
        hp_emit(u->b, u->call.cursor, (hp_instruction){.opcode = HP_IR_FAIL, .text = text});
    hp_halt(u->b);
    return hp_unknown_result(u);
}

const hp_model hp_assertion_models[] = {
    {"__heapproof_choose __heapproof_all_struck", "", "number", lower},
    {"__heapproof_is_live __heapproof_is_untouched __heapproof_is_noted", "p", "number", lower},
    {"__heapproof_fail __heapproof_assume __heapproof_note __heapproof_strike", "p", "void", lower},
    {"__heapproof_end", "", "void", lower},
    {"__heapproof_cell", "i", "pointer", lower},
    {NULL, NULL, NULL, NULL},
};

static bool is_primitive(const hp_instruction *i) {
    return i->opcode == HP_IR_CHOOSE || i->opcode == HP_IR_NOTE || i->opcode == HP_IR_IS_UNTOUCHED;
}

static unsigned offset_of_use(const hp_instruction *i) {
    unsigned offset = 0;
    clang_getExpansionLocation(clang_getCursorLocation(i->cursor), NULL, NULL, NULL, &offset);
    return offset;
}

void hp_quieten_assertions(hp_function *function) {
    for (unsigned k = 0; k < function->code.count; k++) {
        if (!is_primitive(function->code.items[k]) || function->code.items[k]->asserting)
            continue;
        unsigned use = offset_of_use(function->code.items[k]);
        for (unsigned n = 0; n < function->code.count; n++) {
            hp_instruction *i = function->code.items[n];
            i->asserting |= offset_of_use(i) == use;
            i->quiet |= i->asserting && !i->callee;
        }
    }
}
