#include "frontend/cache/packed_report.h"

static const double TICKS_PER_SECOND = 1e6;

void hp_pack_place(hp_packer *p, hp_place *place) {
    HP_PACK_TEXT(p, place->file);
    HP_PACK(p, place->line);
    HP_PACK(p, place->column);
    HP_PACK(p, place->end_line);
    HP_PACK(p, place->end_column);
}

void hp_pack_notes(hp_packer *p, hp_notes *notes) {
    HP_PACK_EACH(p, i, *notes) {
        hp_pack_place(p, &notes->items[i].place);
        HP_PACK_TEXT(p, notes->items[i].message);
        HP_PACK_TEXT(p, notes->items[i].heap);
    }
}

static const hp_recording *pack_run(hp_packer *p, const hp_recording *given) {
    if (!hp_pack(p, given != NULL))
        return NULL;
    hp_recording run = given ? *given : (hp_recording){0};
    HP_PACK_EACH(p, i, run.choices) {
        HP_PACK(p, run.choices.items[i].kind);
        hp_pack_place(p, &run.choices.items[i].place);
        HP_PACK_TEXT(p, run.choices.items[i].function);
        HP_PACK_TEXT(p, run.choices.items[i].value);
    }
    HP_PACK_EACH(p, i, run.calls) {
        HP_PACK_TEXT(p, run.calls.items[i].text);
        HP_PACK_TEXT(p, run.calls.items[i].file);
    }
    HP_PACK(p, run.handles);
    HP_PACK(p, run.from_start);
    HP_PACK(p, run.frees);
    HP_PACK(p, run.accesses);
    HP_PACK(p, run.ends);
    return given ? given : hp_copy(p->arena, &run, sizeof run);
}

void hp_pack_finding(hp_packer *p, hp_finding *finding) {
    HP_PACK(p, finding->check);
    HP_PACK(p, finding->level);
    hp_pack_place(p, &finding->place);
    HP_PACK_TEXT(p, finding->message);
    hp_pack_notes(p, &finding->trace);
    HP_PACK_EACH(p, i, finding->fixits) {
        hp_pack_place(p, &finding->fixits.items[i].place);
        HP_PACK_TEXT(p, finding->fixits.items[i].text);
    }
    HP_PACK_TEXT(p, finding->function);
    HP_PACK_TEXT(p, finding->fingerprint);
    HP_PACK(p, finding->silencer);
    HP_PACK_TEXT(p, finding->heap);
    finding->run = pack_run(p, finding->run);
}

static void pack_findings(hp_packer *p, hp_findings *findings) {
    HP_PACK_EACH(p, i, *findings) {
        hp_pack_finding(p, &findings->items[i]);
    }
}

static void pack_function(hp_packer *p, hp_function_result *function) {
    HP_PACK_TEXT(p, function->name);
    hp_pack_place(p, &function->place);
    HP_PACK(p, function->verdict);
    HP_PACK_TEXT(p, function->reason);
    HP_PACK_EACH(p, i, function->assumptions) {
        HP_PACK_TEXT(p, function->assumptions.items[i]);
    }
    HP_PACK(p, function->reached);
    HP_PACK(p, function->dereferences);
    hp_pack_notes(p, &function->loops);
}

void hp_pack_report(hp_packer *p, hp_report *report) {
    HP_PACK(p, report->verdict);
    HP_PACK(p, report->checks);
    HP_PACK_EACH(p, i, report->functions) {
        pack_function(p, &report->functions.items[i]);
    }
    pack_findings(p, &report->findings);
    pack_findings(p, &report->silenced);
    HP_PACK_EACH(p, i, report->ignores) {
        hp_pack_place(p, &report->ignores.items[i].place);
        HP_PACK_TEXT(p, report->ignores.items[i].check);
        HP_PACK_TEXT(p, report->ignores.items[i].reason);
        HP_PACK(p, report->ignores.items[i].used);
    }
    HP_PACK_EACH(p, i, report->unchecked) {
        HP_PACK_TEXT(p, report->unchecked.items[i]);
    }
    HP_PACK(p, report->structures);
    HP_PACK(p, report->steps);
}

static double pack_seconds(hp_packer *p, double seconds) {
    return (double)hp_pack(p, (uint64_t)(seconds * TICKS_PER_SECOND)) / TICKS_PER_SECOND;
}

void hp_pack_costs(hp_packer *p, hp_report *report) {
    report->parse_seconds = pack_seconds(p, report->parse_seconds);
    report->analysis_seconds = pack_seconds(p, report->analysis_seconds);
    HP_PACK(p, report->analysed);
}
