#include "frontend/lower/builder.h"

unsigned hp_new_location(hp_builder *b) {
    return b->function->location_count++;
}

hp_instruction *hp_emit(hp_builder *b, CXCursor cursor, hp_instruction instruction) {
    instruction.cursor = cursor;
    instruction.from = b->here;
    instruction.to = b->here = hp_new_location(b);
    return hp_add_instruction(b->symbols->module, b->function, instruction);
}

void hp_go_to(hp_builder *b, unsigned location) {
    hp_emit(b, b->function->cursor, (hp_instruction){.opcode = HP_IR_SKIP})->to = location;
}

void hp_halt(hp_builder *b) {
    b->here = hp_new_location(b);
}

static bool may_jump(CXCursor cursor) {
    static const enum CXCursorKind kinds[] = {CXCursor_GotoStmt, CXCursor_IndirectGotoStmt,
                                              CXCursor_BreakStmt, CXCursor_ContinueStmt,
                                              CXCursor_GCCAsmStmt};
    for (unsigned i = 0; i < HP_COUNT(kinds); i++)
        if (hp_contains_kind(cursor, kinds[i]))
            return true;
    return clang_isStatement(clang_getCursorKind(cursor));
}

hp_value hp_unsupported(hp_builder *b, CXCursor cursor, const char *what) {
    hp_hide_calls(b->symbols, may_jump(cursor) ? b->function->cursor : cursor);
    hp_instruction stop = {.opcode = HP_IR_UNSUPPORTED, .text = what};
    for (unsigned i = 0; i < b->spare_used[true]; i++)
        HP_PUSH(b->arena, stop.values, b->spare[true].items[i]);
    hp_emit(b, cursor, stop);
    hp_value stand_in = hp_number_value(hp_any(HP_INT64));
    stand_in.pointer = hp_gives_pointer(hp_type_of(cursor));
    return stand_in;
}

hp_value hp_temporary(hp_builder *b, bool pointer) {
    if (b->spare_used[pointer] == b->spare[pointer].count)
        HP_PUSH(b->arena, b->spare[pointer],
                hp_add_slot(b->symbols->module, b->function, NULL, pointer));
    return b->spare[pointer].items[b->spare_used[pointer]++];
}

hp_value hp_emit_value(hp_builder *b, CXCursor cursor, bool pointer, hp_instruction instruction) {
    instruction.target = hp_temporary(b, pointer);
    return hp_emit(b, cursor, instruction)->target;
}

static hp_value converted(hp_builder *b, CXCursor cursor, hp_value value, hp_number_type type) {
    return hp_emit_value(
        b, cursor, false,
        (hp_instruction){.opcode = HP_IR_COMPUTE, .op = HP_CONVERT, .type = type, .a = value});
}

hp_value hp_kept_as(hp_builder *b, CXCursor cursor, hp_value value, bool pointer,
                    hp_number_type type) {
    if (value.pointer == pointer || value.kind == HP_NO_VALUE)
        return value;
    if (value.kind == HP_CONSTANT_VALUE && !hp_is_code_address(value))
        return pointer ? hp_pointer_value(hp_convert(value.number, HP_INT64))
                       : hp_number_value(hp_convert(value.number, type));
    if (pointer)
        return hp_emit_value(
            b, cursor, true,
            (hp_instruction){.opcode = HP_IR_COPY, .a = converted(b, cursor, value, HP_INT64)});
    hp_instruction expose = {.opcode = HP_IR_EXPOSE, .type = HP_INT64, .a = value};
    return converted(b, cursor, hp_emit_value(b, cursor, false, expose), type);
}

void hp_emit_copy(hp_builder *b, CXCursor cursor, hp_value target, hp_value value) {
    hp_emit(b, cursor, (hp_instruction){.opcode = HP_IR_COPY, .target = target, .a = value});
}

void hp_emit_test(hp_builder *b, CXCursor cursor, hp_value x, hp_relation relation, hp_value y,
                  hp_number_type type, unsigned yes, unsigned no) {
    bool orders_addresses = relation != HP_EQ && relation != HP_NE && (x.pointer || y.pointer);
    if (hp_is_known(x) && hp_is_known(y) && !orders_addresses) {
        hp_number left = hp_convert(x.number, type);
        hp_number right = hp_convert(y.number, type);
        hp_go_to(b, hp_narrow(relation, &left, &right) ? yes : no);
        return;
    }
    unsigned from = b->here;
    for (unsigned way = 0; way < 2; way++) {
        b->here = from;
        hp_instruction test = {.opcode = HP_IR_ASSUME,
                               .a = x,
                               .b = y,
                               .relation = way ? hp_negated(relation) : relation,
                               .type = type,
                               .holds = !way,
                               .quiet = b->quiet};
        hp_emit(b, cursor, test)->to = way ? no : yes;
    }
}

void hp_go_on_if(hp_builder *b, CXCursor cursor, hp_value x, hp_relation relation, hp_value y,
                 unsigned otherwise) {
    unsigned holds = hp_new_location(b);
    bool quiet = b->quiet;
    b->quiet = true;
    hp_emit_test(b, cursor, x, relation, y, HP_INT64, holds, otherwise);
    b->quiet = quiet;
    b->here = holds;
}

void hp_fork(hp_builder *b, unsigned location) {
    unsigned from = b->here;
    hp_go_to(b, location);
    b->here = from;
    hp_emit(b, b->function->cursor, (hp_instruction){.opcode = HP_IR_SKIP});
}
