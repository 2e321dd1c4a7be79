#include "frontend/c/guesses.h"

/* A root has the fault in `step`; any other node has the edge of a guess. */
struct hp_guess_tree {
    hp_suspicion step;
    bool certain; /* once the guesses that lead here are made */
    HP_VECTOR(hp_guess_tree *) next;
};

static hp_guess_tree *find(hp_guess_tree *const *trees, unsigned count, hp_suspicion step) {
    for (unsigned i = 0; i < count; i++)
        if (trees[i]->step.at == step.at && trees[i]->step.code == step.code)
            return trees[i];
    return NULL;
}

static hp_guess_tree *new_tree(hp_arena *arena, hp_suspicion step) {
    return hp_copy(arena, &(hp_guess_tree){.step = step}, sizeof(hp_guess_tree));
}

/* The first of the `count` guesses is the last in the array. */
static bool record(hp_arena *arena, hp_guess_tree *tree, const hp_suspicion *guesses,
                   unsigned count) {
    if (!count || tree->certain)
        return tree->certain = true;
    hp_suspicion step = guesses[count - 1];
    hp_guess_tree *way = find(tree->next.items, tree->next.count, step);
    if (!way) {
        way = new_tree(arena, step);
        HP_PUSH(arena, tree->next, way);
    }
    if (!record(arena, way, guesses, count - 1))
        return false;
    for (unsigned i = 0; i < tree->next.count; i++) {
        const hp_guess_tree *other = tree->next.items[i];
        tree->certain |= other != way && other->certain && other->step.at->from == step.at->from &&
                         other->step.at->function == step.at->function;
    }
    return tree->certain;
}

bool hp_is_certain(hp_guesses *known, hp_suspicion fault, const hp_event *newest) {
    HP_VECTOR(hp_suspicion) guesses = {0};
    for (; newest; newest = newest->previous)
        if (newest->kind == HP_NOTED && newest->code == HP_NOTE_GUESSED)
            HP_PUSH(known->arena, guesses, (hp_suspicion){.at = newest->edge->source});
    hp_guess_tree *tree = find(known->trees.items, known->trees.count, fault);
    if (!tree) {
        tree = new_tree(known->arena, fault);
        HP_PUSH(known->arena, known->trees, tree);
    }
    return record(known->arena, tree, guesses.items, guesses.count);
}
