#include "core/update.h"

#include "core/machine.h"
#include "core/tile.h"

static void update_in_place(const hp_action *action, hp_structure *s, hp_evaluator *e) {
    hp_bits rows[HP_MAX_IN_PLACE][HP_MAX_WORDS];
    for (unsigned i = 0; i < action->count; i++)
        hp_query_row(&action->updates[i].value, e, 0, rows[i]);
    for (unsigned i = 0; i < action->count; i++)
        hp_write_row(s, action->updates[i].predicate, 0, rows[i]);
}

static void update_by_plans(hp_update *update, hp_evaluator *e, hp_structure *updated) {
    hp_bits row[HP_MAX_WORDS];
    if (update->predicate->arity < 2) {
        hp_query_row(&update->value, e, 0, row);
        hp_write_row(updated, update->predicate, 0, row);
        return;
    }
    HP_EACH_NODE(node, e->in[0]) {
        hp_query_row(&update->value, e, node, row);
        hp_write_row(updated, update->predicate, node, row);
    }
}

static void update_by_circuits(hp_update *update, hp_evaluator *e, hp_structure *updated) {
    hp_tile planes[2];
    hp_plane first = hp_is_definite(updated->vocab) ? HP_MAY : HP_MUST;
    for (hp_plane plane = first; plane <= HP_MAY; plane++) {
        if (!update->circuits[plane])
            update->circuits[plane] = hp_circuit_of(&update->value, plane);
        hp_run_circuit(updated->vocab->board, update->circuits[plane], e, &planes[plane]);
    }
    unsigned arity = update->predicate->arity;
    uint16_t used = arity ? UINT16_MAX : 1;
    for (unsigned x = 0; x < (arity == 2 ? updated->count : 1); x++)
        hp_write_row(updated, update->predicate, x,
                     &(hp_bits){planes[first].row[x] & used, planes[HP_MAY].row[x] & used});
}

hp_structure *hp_run_update(hp_action *action, hp_structure *s, hp_evaluator *e, uint64_t *steps) {
    if (action->in_place) {
        update_in_place(action, s, e);
        return s;
    }
    hp_structure *old = hp_structure_copy_rows(s);
    e->in[0] = old;
    hp_board_reset(hp_board_of(action->updates->value.vocab));
    bool binary = false; /* circuits pay once one has had to load its tiles */
    for (hp_update *update = action->updates; update < action->updates + action->count; update++) {
        *steps += update->predicate->arity == 2 ? s->count : 0;
        binary |= update->predicate->arity == 2;
        if (hp_fits_tile(s) && binary)
            update_by_circuits(update, e, s);
        else
            update_by_plans(update, e, s);
    }
    hp_structure_release(old);
    return s;
}
