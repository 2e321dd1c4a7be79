#include "frontend/lower/callees.h"

#include "core/logic.h"

hp_indices hp_callees_of(const hp_symbols *symbols, CXCursor callee) {
    const hp_indices *found = hp_cursor_get(&symbols->callees, callee);
    return found ? *found : (hp_indices){0};
}

/* A set of functions for each node; NULL is the empty one. */
typedef struct {
    hp_arena *arena;
    size_t words;
    uint64_t **sets;
} solution;

static uint64_t *set_of(solution *s, const hp_flow_node *node) {
    if (!s->sets[node->index])
        s->sets[node->index] = HP_NEW_ARRAY(s->arena, uint64_t, s->words);
    return s->sets[node->index];
}

static bool include(solution *s, const hp_flow_node *to, const hp_flow_node *from) {
    uint64_t *into = set_of(s, to);
    const uint64_t *set = set_of(s, from);
    bool grew = false;
    for (size_t i = 0; i < s->words; i++) {
        grew |= (set[i] & ~into[i]) != 0;
        into[i] |= set[i];
    }
    return grew;
}

static bool keeps_address(const hp_flow_edge *edge) {
    const hp_instruction *i = edge->instruction;
    return !i || i->opcode != HP_IR_COMPUTE || i->op == HP_CONVERT;
}

/* Only the nodes that lead to a call need a set. */
static solution solve(const hp_flow *flow, unsigned function_count) {
    solution s = {flow->arena, (function_count / HP_WORD_BITS) + 1,
                  HP_NEW_ARRAY(flow->arena, uint64_t *, flow->nodes.count)};
    bool *wanted = HP_NEW_ARRAY(flow->arena, bool, flow->nodes.count);
    for (unsigned i = 0; i < flow->indirect_calls.count; i++)
        wanted[flow->indirect_calls.items[i].pointer->index] = true;
    hp_spread(flow, wanted, true, keeps_address);
    hp_flow_nodes pending = {0};
    bool *waiting = HP_NEW_ARRAY(flow->arena, bool, flow->nodes.count);
    for (unsigned i = 0; i < flow->nodes.count; i++) {
        hp_flow_node *node = flow->nodes.items[i];
        uint64_t number = (uint64_t)node->constant.number.low - HP_FIRST_CODE_ADDRESS;
        if (wanted[i] && hp_is_code_address(node->constant) && number < function_count) {
            set_of(&s, node)[number / HP_WORD_BITS] |= hp_bit((unsigned)number);
            HP_PUSH(flow->arena, pending, node);
        }
    }
    for (unsigned next = 0; next < pending.count; next++) {
        const hp_flow_node *node = pending.items[next];
        waiting[node->index] = false;
        for (unsigned i = 0; i < node->out.count; i++) {
            hp_flow_node *to = node->out.items[i]->to;
            if (wanted[to->index] && keeps_address(node->out.items[i]) && include(&s, to, node) &&
                !waiting[to->index]) {
                waiting[to->index] = true;
                HP_PUSH(flow->arena, pending, to);
            }
        }
    }
    return s;
}

void hp_find_callees(hp_symbols *symbols, const hp_flow *flow, bool *stale) {
    if (!flow->indirect_calls.count)
        return;
    hp_arena *arena = symbols->module->arena;
    solution s = solve(flow, symbols->code.count);
    for (unsigned i = 0; i < flow->indirect_calls.count; i++) {
        hp_flow_call call = flow->indirect_calls.items[i];
        hp_indices *known = hp_cursor_get(&symbols->callees, call.instruction->subject);
        if (!known) {
            known = HP_NEW(arena, hp_indices);
            hp_cursor_put(&symbols->callees, arena, call.instruction->subject, known);
        }
        uint64_t *set = hp_copy(flow->arena, set_of(&s, call.pointer), s.words * sizeof *set);
        unsigned before = known->count;
        for (unsigned k = 0; k < before; k++)
            set[known->items[k] / HP_WORD_BITS] |= hp_bit(known->items[k]);
        known->count = 0;
        for (unsigned n = 0; n < symbols->code.count; n++)
            if (set[n / HP_WORD_BITS] & hp_bit(n))
                HP_PUSH(arena, *known, n);
        stale[call.instruction->function->index] |= known->count > before;
    }
}
