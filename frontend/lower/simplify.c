#include "frontend/lower/simplify.h"

hp_instructions *hp_successors(hp_arena *arena, const hp_function *function) {
    hp_instructions *successors = HP_NEW_ARRAY(arena, hp_instructions, function->location_count);
    for (unsigned i = 0; i < function->code.count; i++)
        HP_PUSH(arena, successors[function->code.items[i]->from], function->code.items[i]);
    return successors;
}

void hp_mark_reachable(hp_arena *arena, const hp_instructions *successors, unsigned start,
                       bool *reached) {
    hp_indices pending = {0};
    HP_PUSH(arena, pending, start);
    while (pending.count) {
        unsigned at = pending.items[--pending.count];
        if (reached[at])
            continue;
        reached[at] = true;
        for (unsigned i = 0; i < successors[at].count; i++)
            HP_PUSH(arena, pending, successors[at].items[i]->to);
    }
}

static bool does_nothing(const hp_instruction *i) {
    return i->opcode == HP_IR_SKIP || (i->quiet && hp_marks_loop(i));
}

/* Follows edges that do nothing; `limit` ends a cycle of them. */
static unsigned destination(const hp_instructions *successors, unsigned at, unsigned limit) {
    for (; limit && successors[at].count == 1 && does_nothing(successors[at].items[0]); limit--)
        at = successors[at].items[0]->to;
    return at;
}

static unsigned renumbered(hp_function *function, unsigned *numbers, unsigned location) {
    if (location > HP_EXIT_LOCATION && !numbers[location])
        numbers[location] = function->location_count++;
    return location > HP_EXIT_LOCATION ? numbers[location] : location;
}

void hp_simplify(hp_arena *arena, hp_function *function) {
    const hp_instructions *successors = hp_successors(arena, function);
    /* From the end, so that a long row of such edges is followed only once. */
    for (unsigned i = function->code.count; i-- > 0;) {
        hp_instruction *instruction = function->code.items[i];
        instruction->to = destination(successors, instruction->to, function->location_count);
    }
    bool *reached = HP_NEW_ARRAY(arena, bool, function->location_count);
    unsigned *numbers = HP_NEW_ARRAY(arena, unsigned, function->location_count);
    hp_mark_reachable(arena, successors, HP_ENTRY_LOCATION, reached);
    function->location_count = HP_EXIT_LOCATION + 1;
    unsigned count = 0;
    for (unsigned i = 0; i < function->code.count; i++) {
        hp_instruction *instruction = function->code.items[i];
        if (!reached[instruction->from])
            continue;
        instruction->from = renumbered(function, numbers, instruction->from);
        instruction->to = renumbered(function, numbers, instruction->to);
        function->code.items[count++] = instruction;
    }
    function->code.count = count;
}
