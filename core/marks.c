#include "core/marks.h"

#include "core/arithmetic.h"
#include "core/facts.h"

typedef struct {
    const hp_structure *s;
    hp_form offset, origin;
    hp_wide scale;
    uint64_t digest;
} search;

enum { REGISTER = 1, GHOST, COLUMN };

static void note_if_fixed(search *m, const hp_form *rest, hp_wide step, uint64_t place) {
    hp_span span = hp_form_step(rest) ? hp_span_of_form(m->s, rest)
                                      : (hp_span){rest->constant, rest->constant};
    if (span.low == span.high && (span.low == 0 || span.low == step))
        m->digest += hp_mix(place, (uint64_t)(step + span.low));
}

static void try_index(search *m, const hp_form *index, hp_wide step, uint64_t place) {
    hp_form rest = m->offset;
    if (hp_form_mix(&rest, 1, -1, &m->origin) && hp_form_mix(&rest, 1, -m->scale, index))
        note_if_fixed(m, &rest, step, place);
}

/* A number of the type of offsets that is exact is mostly that of a pointer to a whole object. */
static void try_number(search *m, hp_number n, uint64_t place) {
    bool may_be_offset = n.type.is_signed && n.type.bits == HP_INT64.bits;
    hp_form index;
    if ((may_be_offset && n.kind != HP_RANGE) || !hp_form_of(m->s, n, &index))
        return;
    try_index(m, &index, m->scale, place);
    if (may_be_offset && hp_form_mix(&index, -1, 1, &m->offset))
        note_if_fixed(m, &index, m->scale, ~place);
}

void hp_find_marks(const hp_action *action, hp_structure *s) {
    search m = {s, .scale = action->code};
    if (hp_form_of(s, hp_read_operand(s, &action->a), &m.offset) &&
        hp_form_of(s, hp_read_operand(s, &action->b), &m.origin)) {
        for (unsigned i = 0; i < s->vocab->registers.count; i++)
            if (!(s->vocab->registers.items[i].properties & HP_SCRATCH))
                try_number(&m, hp_registers(s)[i], hp_mix(REGISTER, i));
        HP_EACH_NODE(node, s) {
            if (hp_is_summary(s, node) ||
                (action->predicate && hp_get(s, action->predicate, node, 0)))
                continue;
            for (unsigned i = 0; i < action->count; i++)
                try_number(&m, hp_columns(s, node)[action->cases[i]], hp_mix(COLUMN, i));
        }
        for (unsigned i = 0; i < s->facts.ghost_count && !m.digest && !s->algebra->thrift; i++)
            try_index(&m, s->facts.ghosts[i], 0, hp_mix(GHOST, i));
    }
    hp_write_operand(s, &action->target, hp_exact(HP_INT64, (int64_t)m.digest));
}
