#include "tests/unit/embedding.h"

typedef struct {
    const hp_structure *heap, *s;
    unsigned image[HP_MAX_NODES];
    unsigned preimages[HP_MAX_NODES];
} attempt;

static bool covers(const attempt *a, const hp_predicate *p, unsigned x, unsigned y) {
    hp_truth value = hp_get(a->s, p, a->image[x], a->image[y]);
    return value == HP_MAYBE || value == hp_get(a->heap, p, x, y);
}

static bool covers_numbers(const hp_number *wide, const hp_number *narrow, unsigned count) {
    for (unsigned i = 0; i < count; i++)
        if (narrow[i].kind != HP_BLANK &&
            !(hp_contains(wide[i], narrow[i].low) && hp_contains(wide[i], narrow[i].high)))
            return false;
    return true;
}

/* Whether the image of `node` fits, given those of the nodes before it. */
static bool fits(const attempt *a, unsigned node) {
    const hp_vocab *vocab = a->s->vocab;
    for (unsigned i = HP_SUMMARY_ROW + 1; i < vocab->predicates.count; i++) {
        const hp_predicate *p = vocab->predicates.items[i];
        if (p->arity == 1 && !covers(a, p, node, node))
            return false;
        for (unsigned other = 0; p->arity == 2 && other <= node; other++)
            if (hp_presence(a->heap, other) != HP_FALSE &&
                !(covers(a, p, node, other) && covers(a, p, other, node)))
                return false;
    }
    return covers_numbers(hp_columns(a->s, a->image[node]), hp_columns(a->heap, node),
                          vocab->columns.count);
}

static bool fills_every_present_node(const attempt *a) {
    HP_EACH_NODE(node, a->s) {
        if (!a->preimages[node] && hp_presence(a->s, node) == HP_TRUE)
            return false;
    }
    return true;
}

static bool extend(attempt *a, unsigned first) {
    unsigned node = hp_next_in(a->heap, a->heap->rows, first);
    if (node == HP_NO_NODE)
        return fills_every_present_node(a);
    HP_EACH_NODE(image, a->s) {
        a->image[node] = image;
        if ((a->preimages[image] && !hp_is_summary(a->s, image)) || !fits(a, node))
            continue;
        a->preimages[image]++;
        if (extend(a, node + 1))
            return true;
        a->preimages[image]--;
    }
    return false;
}

bool embeds(const hp_structure *heap, const hp_structure *s) {
    attempt a = {.heap = heap, .s = s};
    const hp_vocab *vocab = s->vocab;
    for (unsigned i = 0; i < vocab->predicates.count; i++)
        if (vocab->predicates.items[i]->arity == 0 && !covers(&a, vocab->predicates.items[i], 0, 0))
            return false;
    return covers_numbers(hp_registers(s), hp_registers(heap), vocab->registers.count) &&
           extend(&a, 0);
}

bool embeds_in_some(const hp_structure *heap, const hp_structure *list) {
    for (; list; list = list->next)
        if (embeds(heap, list))
            return true;
    return false;
}
