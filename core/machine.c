#include "core/machine.h"

#include "core/arithmetic.h"
#include "core/census.h"
#include "core/coerce.h"
#include "core/marks.h"
#include "core/terms.h"
#include "core/update.h"

static hp_evaluator *looking_at(hp_machine *m, const hp_structure *s) {
    m->evaluator.paths = &m->paths;
    return hp_look_at(&m->evaluator, s);
}

static void run_sequence(hp_machine *m, const hp_action *action, hp_structure *s,
                         hp_structure **out) {
    hp_structure *current = NULL;
    hp_push(action->count ? &current : out, s);
    for (unsigned i = 0; current && i < action->count; i++) {
        hp_structure *results = NULL;
        while ((s = hp_pop(&current)))
            hp_apply(m, action->parts[i], s, i + 1 < action->count ? &results : out);
        current = results;
    }
}

static void run_choice(hp_machine *m, const hp_action *action, hp_structure *s,
                       hp_structure **out) {
    for (unsigned i = 0; i < action->count; i++)
        hp_apply(m, action->parts[i], i + 1 < action->count ? hp_structure_copy(s) : s, out);
    if (!action->count)
        hp_structure_release(s);
}

static void run_focus(hp_machine *m, hp_action *action, hp_structure *s, hp_structure **out) {
    if (m->concrete) {
        hp_push(out, s);
        return;
    }
    if (!action->focus)
        action->focus = hp_focus_new(action->query.vocab, action->query.formula, 0);
    hp_focus_on(action->focus, s, looking_at(m, s), m->optional, m->budget, out);
}

static void run_if(hp_machine *m, hp_action *action, hp_structure *s, hp_structure **out) {
    hp_truth value = hp_query_value(&action->query, looking_at(m, s));
    if (value == HP_MAYBE && m->concrete) {
        hp_structure_release(s);
        return;
    }
    if (value == HP_MAYBE)
        hp_apply(m, action->then, hp_structure_copy(s), out);
    hp_apply(m, value == HP_TRUE ? action->then : action->otherwise, s, out);
}

static void run_bind(hp_machine *m, hp_action *action, hp_structure *s, hp_structure **out) {
    hp_bits row[HP_MAX_WORDS];
    hp_query_row(&action->query, looking_at(m, s), 0, row);
    HP_EACH_IN(node, s, row) {
        m->evaluator.node[action->query.x] = node;
        hp_apply(m, action->then, hp_structure_copy(s), out);
    }
    hp_structure_release(s);
}

static void run_each(hp_machine *m, hp_action *action, hp_structure *s, hp_structure **out) {
    hp_structure *pending = NULL;
    hp_push(&pending, s);
    while ((s = hp_pop(&pending))) {
        HP_EACH_IN(last, s, hp_row(s, action->link, 0)) {
            hp_set(s, action->link, last, 0, HP_FALSE);
        }
        unsigned node = hp_next_in(s, hp_row(s, action->predicate, 0), 0);
        if (node == HP_NO_NODE) {
            hp_push(out, s);
            continue;
        }
        hp_set(s, action->predicate, node, 0, HP_FALSE);
        hp_set(s, action->link, node, 0, HP_TRUE);
        hp_apply(m, action->then, s, &pending);
    }
}

static void retain(hp_machine *m, hp_action *action, hp_structure *s) {
    hp_bits row[HP_MAX_WORDS];
    hp_query_row(&action->query, looking_at(m, s), 0, row);
    for (unsigned node = 0; hp_takes_census(s) && action->kind == HP_DO_RETAIN && node < s->count;
         node++)
        if (hp_row_get(row, node) != HP_TRUE)
            hp_forget_count(s, node);
    for (unsigned word = 0; word < s->words; word++)
        row[word].must &= s->rows[word].must;
    hp_write_row(s, s->vocab->present, 0, row);
}

static void count(hp_machine *m, hp_action *action, hp_structure *s) {
    hp_bits row[HP_MAX_WORDS];
    hp_query_row(&action->query, looking_at(m, s), 0, row);
    int64_t total = 0;
    for (unsigned word = 0; word < s->words; word++)
        total += __builtin_popcountll(row[word].may);
    hp_write_operand(s, &action->target, hp_exact(HP_INT64, total));
}

static hp_action *selected_case(const hp_action *action, const hp_structure *s) {
    hp_number n = hp_read_operand(s, &action->a);
    for (unsigned i = 0; hp_is_single(n) && i < action->count; i++)
        if (action->cases[i] == n.low)
            return action->parts[i];
    return action->otherwise;
}

static void raise_alarm(hp_machine *m, const hp_action *action, const hp_structure *s) {
    hp_alarm alarm = {m->edge, action->code, hp_read_operand(s, &action->a), s};
    if (!m->observer.hear(m->observer.context, &alarm))
        m->ended = true;
}

hp_event *hp_record(hp_machine *m, hp_structure *s, hp_event_kind kind, hp_number value) {
    hp_event *event = hp_alloc_raw(m->arena, sizeof *event);
    *event = (hp_event){s->trace, m->edge, kind, 0, s->trace ? s->trace->serial + 1 : 1, value};
    s->trace = event;
    return event;
}

static void note(hp_machine *m, const hp_action *action, hp_structure *s) {
    hp_event *event = hp_record(m, s, HP_NOTED, hp_read_operand(s, &action->a));
    event->code = action->code;
    if (action->a.kind != HP_LITERAL && !event->value.origin && hp_is_single(event->value)) {
        event->value.origin = event->serial;
        hp_write_operand(s, &action->a, event->value);
    }
}

static bool allocate(hp_machine *m, const hp_action *action, hp_structure *s) {
    if (s->count + 1 >= HP_MAX_NODES) {
        m->budget->spent = true;
        return false;
    }
    hp_set(s, action->predicate, hp_add_node(s), 0, HP_TRUE);
    return true;
}

static bool duplicate(hp_machine *m, hp_action *action, hp_structure *s) {
    hp_bits originals[HP_MAX_WORDS] = {{0, 0}};
    hp_query_row(&action->query, looking_at(m, s), 0, originals);
    HP_EACH_IN(node, s, originals) {
        unsigned copy = s->count;
        if (!allocate(m, action, s))
            return false;
        bool summary = hp_is_summary(s, node);
        if (hp_row_get(originals, node) == HP_MAYBE || hp_presence(s, node) == HP_MAYBE)
            hp_set(s, s->vocab->present, copy, 0, HP_MAYBE);
        if (summary)
            hp_set(s, s->vocab->summary, copy, 0, HP_MAYBE);
        if (action->link)
            hp_set(s, action->link, copy, node, summary ? HP_MAYBE : HP_TRUE);
    }
    return true;
}

static void apply_and_drop(hp_machine *m, hp_action *action, const hp_structure *s) {
    hp_structure *results = NULL;
    hp_apply(m, action, hp_structure_copy(s), &results);
    while (results)
        hp_structure_release(hp_pop(&results));
}

/* The steps that have at most one result. */
static hp_structure *run_step(hp_machine *m, hp_action *action, hp_structure *s) {
    bool alive = true;
    switch (action->kind) {
    case HP_DO_UPDATE:
        return hp_run_update(action, s, looking_at(m, s), &m->budget->steps);
    case HP_DO_COERCE:
        alive = m->concrete || (hp_coerce(s, &m->budget->steps) && hp_take_census(s));
        if (!alive && action->otherwise)
            apply_and_drop(m, action->otherwise, s);
        break;
    case HP_DO_ALLOCATE:
        alive = action->query.formula ? duplicate(m, action, s) : allocate(m, action, s);
        break;
    case HP_DO_RETAIN:
    case HP_DO_TRIM:
        retain(m, action, s);
        alive = hp_take_census(s);
        break;
    case HP_DO_GAP:
        hp_measure_gap(action, s);
        break;
    case HP_DO_ASSUME_GAP:
        alive = hp_restore_gap(action, s);
        break;
    case HP_DO_MARKS:
        hp_find_marks(action, s);
        break;
    case HP_DO_COUNT:
        count(m, action, s);
        break;
    case HP_DO_INPUT:
        hp_run_input(m, action, s);
        break;
    case HP_DO_ALARM:
        raise_alarm(m, action, s);
        break;
    default:
        if (m->concrete)
            note(m, action, s);
    }
    if (alive)
        return s;
    hp_structure_release(s);
    return NULL;
}

void hp_apply(hp_machine *m, hp_action *action, hp_structure *s, hp_structure **out) {
    if (!action) {
        hp_push(out, s);
        return;
    }
    if (!hp_spend(m->budget, 1) || m->ended) {
        hp_structure_release(s);
        return;
    }
    switch (action->kind) {
    case HP_DO_SEQUENCE:
        run_sequence(m, action, s, out);
        break;
    case HP_DO_CHOICE:
        run_choice(m, action, s, out);
        break;
    case HP_DO_BY_MODE:
        hp_apply(m, m->concrete ? action->otherwise : action->then, s, out);
        break;
    case HP_DO_LATER:
        hp_make_now(action);
        hp_apply(m, action, s, out);
        break;
    case HP_DO_FOCUS:
        run_focus(m, action, s, out);
        break;
    case HP_DO_IF:
        run_if(m, action, s, out);
        break;
    case HP_DO_BIND:
        run_bind(m, action, s, out);
        break;
    case HP_DO_EACH:
        run_each(m, action, s, out);
        break;
    case HP_DO_COMPUTE:
        if (s->algebra)
            hp_compute_terms(action, s, out);
        else
            hp_run_compute(m, action, s, out);
        break;
    case HP_DO_COMPARE:
        hp_run_compare(m, action, s, out);
        break;
    case HP_DO_IF_SURE:
    case HP_DO_IF_KIND:
    case HP_DO_IF_SINGLE:
        hp_apply(m, hp_passes(action, s) ? action->then : action->otherwise, s, out);
        break;
    case HP_DO_SWITCH:
        hp_apply(m, selected_case(action, s), s, out);
        break;
    default:
        s = run_step(m, action, s);
        if (s)
            hp_push(out, s);
    }
}

static void erase_scratch(hp_structure *s) {
    const hp_vocab *vocab = s->vocab;
    for (unsigned i = 0; i < vocab->scratch_rows.count; i++)
        for (unsigned word = 0; word < s->words; word++)
            hp_fixed_row(s, vocab->scratch_rows.items[i])[word] = (hp_bits){0, 0};
    for (unsigned i = 0; i < vocab->scratch_registers.count; i++)
        hp_registers(s)[vocab->scratch_registers.items[i]] = (hp_number){0};
}

hp_structure *hp_traverse(hp_machine *m, const hp_edge *edge, hp_action *action, hp_structure *s) {
    hp_structure *results = NULL;
    m->edge = edge;
    hp_apply(m, action, s, &results);
    for (s = results; s; s = s->next)
        erase_scratch(s);
    return results;
}
