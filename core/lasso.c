#include "core/lasso.h"

/* `map` leads from the nodes of `now` to those of `earlier`. */
static bool match_nodes(const hp_program *program, const hp_structure *earlier,
                        const hp_structure *now, uint16_t *map) {
    bool taken[HP_MAX_NODES] = {false};
    for (unsigned node = 0; node < now->count; node++) {
        uint32_t identity = hp_columns(now, node)[program->identity].origin;
        unsigned other = 0;
        while (other < earlier->count &&
               (taken[other] || hp_columns(earlier, other)[program->identity].origin != identity))
            other++;
        if (other == earlier->count)
            return false;
        taken[other] = true;
        map[node] = (uint16_t)other;
    }
    return true;
}

static bool agree_on(const hp_predicate *p, const hp_structure *earlier, const hp_structure *now,
                     const uint16_t *map) {
    if (p->arity == 0)
        return hp_get(now, p, 0, 0) == hp_get(earlier, p, 0, 0);
    for (unsigned x = 0; x < now->count; x++)
        for (unsigned y = 0; y < (p->arity == 2 ? now->count : 1); y++)
            if (hp_get(now, p, x, y) != hp_get(earlier, p, map[x], map[y]))
                return false;
    return true;
}

static bool covers(hp_number earlier, hp_number now) {
    if (earlier.kind == HP_RANGE && !hp_is_single(earlier) && now.kind != HP_BLANK)
        return !earlier.nonzero && earlier.type.bits == now.type.bits &&
               hp_span_of(earlier).low <= hp_span_of(now).low &&
               hp_span_of(earlier).high >= hp_span_of(now).high;
    if (hp_is_single(earlier) && hp_is_single(now))
        return earlier.low == now.low;
    return hp_number_same(earlier, now) && (now.kind != HP_SYMBOL || earlier.origin == now.origin);
}

/* Returns whether it had to. */
static bool generalise(hp_number earlier, hp_number *now) {
    if (covers(earlier, *now))
        return false;
    if (now->kind != HP_BLANK)
        *now = hp_any(now->type);
    return true;
}

hp_return hp_compare_states(const hp_program *program, const hp_structure *earlier,
                            const hp_structure *now, hp_structure **general) {
    const hp_vocab *vocab = now->vocab;
    uint16_t map[HP_MAX_NODES] = {0};
    if (earlier->count != now->count || !match_nodes(program, earlier, now, map))
        return HP_ELSEWHERE;
    for (unsigned i = 0; i < vocab->predicates.count; i++)
        if (vocab->predicates.items[i] != program->anchor &&
            !agree_on(vocab->predicates.items[i], earlier, now, map))
            return HP_ELSEWHERE;
    hp_structure *copy = hp_structure_copy(now);
    bool differs = false;
    for (unsigned i = 0; i < vocab->registers.count; i++)
        differs |= generalise(hp_registers(earlier)[i], &hp_registers(copy)[i]);
    for (unsigned node = 0; node < now->count; node++)
        for (unsigned i = 0; i < vocab->columns.count; i++)
            if (i != program->label)
                differs |=
                    generalise(hp_columns(earlier, map[node])[i], &hp_columns(copy, node)[i]);
    if (differs) {
        *general = copy;
        return HP_SAME_HEAP;
    }
    hp_structure_release(copy);
    return HP_SAME_STATE;
}
