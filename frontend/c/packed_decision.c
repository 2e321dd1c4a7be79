#include "frontend/c/packed_decision.h"

#include <string.h>

#include "frontend/cache/packed_report.h"

typedef struct {
    hp_packer *p;
    hp_functions own, searched; /* the footprints; the second may be empty */
    hp_extents before, now;
} codec;

static const hp_function *function_at(const codec *c, unsigned n) {
    bool own = !c->searched.items || n < c->own.count;
    return own ? c->own.items[n] : c->searched.items[n - c->own.count];
}

static const hp_function *pack_function(const codec *c, const hp_function *function) {
    unsigned end = c->own.count + c->searched.count;
    unsigned n = 0;
    while (function && n < end && function_at(c, n) != function)
        n++;
    return function_at(c, hp_pack_index(c->p, n, end));
}

static const hp_instruction *pack_instruction(const codec *c, const hp_instruction *i) {
    const hp_function *function = pack_function(c, i ? i->function : NULL);
    unsigned n = 0;
    while (i && n < function->code.count && function->code.items[n] != i)
        n++;
    n = hp_pack_index(c->p, n, function->code.count);
    return c->p->bad ? NULL : function->code.items[n];
}

static void pack_suspicion(const codec *c, hp_suspicion *s) {
    s->at = pack_instruction(c, s->at);
    HP_PACK(c->p, s->code);
}

static void pack_suspicions(const codec *c, hp_suspicions *all) {
    HP_PACK_EACH(c->p, i, *all) {
        pack_suspicion(c, &all->items[i]);
    }
}

static bool is_before(unsigned line, unsigned column, unsigned other_line, unsigned other_column) {
    return line < other_line || (line == other_line && column <= other_column);
}

static void move(const codec *c, hp_place *place) {
    for (unsigned i = 0; place->file && i < c->before.count; i++) {
        hp_place old = c->before.items[i];
        if (is_before(old.line, old.column, place->line, place->column) &&
            is_before(place->line, place->column, old.end_line, old.end_column) &&
            strcmp(old.file, place->file) == 0) {
            place->file = c->now.items[i].file;
            place->line += c->now.items[i].line - old.line;
            place->end_line += place->end_line ? c->now.items[i].line - old.line : 0;
            return;
        }
    }
    c->p->bad = true;
}

static void move_notes(const codec *c, hp_notes notes) {
    for (unsigned i = 0; i < notes.count; i++)
        move(c, &notes.items[i].place);
}

/* A call's unit is known only if the callee is in its main file. */
static void move_run(const codec *c, const hp_recording *run) {
    for (unsigned k = 0; k < run->choices.count; k++)
        move(c, &run->choices.items[k].place);
    for (hp_run_call *call = run->calls.items; call < run->calls.items + run->calls.count; call++) {
        unsigned i = 0;
        while (call->file && i < c->before.count &&
               strcmp(c->before.items[i].file, call->file) != 0)
            i++;
        c->p->bad |= i == c->before.count;
        if (call->file && !c->p->bad)
            call->file = c->now.items[i].file;
    }
}

static void move_all(const codec *c, hp_decision *d) {
    for (unsigned i = 0; d->proof.loops && i < d->proof.reached.count; i++)
        move_notes(c, d->proof.loops[i]);
    for (unsigned i = 0; i < d->defects.count; i++) {
        hp_finding *finding = &d->defects.items[i].finding;
        move(c, &finding->place);
        move_notes(c, finding->trace);
        if (finding->run)
            move_run(c, finding->run);
    }
}

static void pack_proof(const codec *c, hp_proof *proof) {
    hp_packer *p = c->p;
    HP_PACK(p, proof->complete);
    pack_suspicions(c, &proof->suspicions);
    pack_suspicions(c, &proof->crude);
    HP_PACK_EACH(p, i, proof->assumptions) {
        hp_assumption *a = &proof->assumptions.items[i];
        a->at = pack_instruction(c, a->at);
        HP_PACK(p, a->code);
        HP_PACK(p, a->parameter);
    }
    HP_PACK_EACH(p, i, proof->reached) {
        proof->reached.items[i] = pack_function(c, proof->reached.items[i]);
    }
    if (hp_pack(p, proof->loops != NULL) && p->reading)
        proof->loops = HP_NEW_ARRAY(p->arena, hp_notes, proof->reached.count);
    for (unsigned i = 0; proof->loops && i < proof->reached.count; i++)
        hp_pack_notes(p, &proof->loops[i]);
    HP_PACK_EACH(p, i, proof->ending) {
        proof->ending.items[i] = pack_instruction(c, proof->ending.items[i]);
    }
}

void hp_pack_decision(hp_packer *p, const hp_errand *errand, hp_extents extents,
                      hp_decision *decision) {
    codec c = {p, errand->entry.footprint.functions, .now = extents};
    if (errand->client)
        c.searched = errand->client->footprint.functions;
    pack_proof(&c, &decision->proof);
    HP_PACK_EACH(p, i, decision->defects) {
        hp_defect *defect = &decision->defects.items[i];
        pack_suspicion(&c, &defect->fault);
        hp_pack_finding(p, &defect->finding);
        HP_PACK(p, defect->seen_with_fault);
        HP_PACK(p, defect->seen_alone);
    }
    pack_suspicions(&c, &decision->leads);
    HP_PACK(p, decision->unexplained);
    if (hp_pack(p, decision->stalled != NULL))
        decision->stalled = pack_instruction(&c, decision->stalled);
    HP_PACK(p, decision->steps);
    HP_PACK(p, decision->structures);
    if (!decision->defects.count && !decision->proof.loops)
        return;
    c.before = extents;
    HP_PACK_EACH(p, i, c.before) {
        hp_pack_place(p, &c.before.items[i]);
    }
    p->bad |= extents.count && c.before.count != extents.count;
    if (p->reading && !p->bad && extents.count)
        move_all(&c, decision);
}
