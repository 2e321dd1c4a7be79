#include "frontend/c/verdicts.h"

#include <string.h>

#include "frontend/c/message.h"
#include "frontend/lower/types.h"

typedef struct {
    const hp_evidence *evidence;
    hp_arena *arena;
    unsigned count;
    hp_function_result *results; /* by the index of a function */
} judge;

static bool same_finding(const hp_finding *a, const hp_finding *b) {
    return a->check == b->check && a->place.line == b->place.line &&
           a->place.column == b->place.column && strcmp(a->place.file, b->place.file) == 0;
}

static void add_finding(hp_report *report, hp_finding finding) {
    for (unsigned i = 0; i < report->findings.count; i++)
        if (same_finding(&report->findings.items[i], &finding))
            return;
    HP_PUSH(report->arena, report->findings, finding);
}

/* A side effect is left out only in favour of a fault that is reported. */
static bool is_reported(const hp_evidence *evidence, unsigned index) {
    for (unsigned i = 0; i < evidence->defects.count; i++)
        if (evidence->defects.items[i].fault.code != HP_LEAK)
            return !hp_is_side_effect(&evidence->defects.items[index]);
    return true;
}

static void add_findings(const hp_evidence *evidence, hp_report *report) {
    for (unsigned i = 0; i < evidence->defects.count; i++)
        if (is_reported(evidence, i))
            add_finding(report, evidence->defects.items[i].finding);
    for (unsigned i = 0; i < evidence->entries.count; i++) {
        const hp_proof *proof = &evidence->entries.items[i].proof;
        for (unsigned k = 0; k < proof->suspicions.count; k++) {
            hp_suspicion s = proof->suspicions.items[k];
            if (hp_alarm_kind(s.code) < HP_CHECK_COUNT && !hp_is_confirmed(&evidence->defects, s))
                add_finding(report,
                            (hp_finding){.check = (hp_check)hp_alarm_kind(s.code),
                                         .level = HP_LEVEL_POSSIBLE,
                                         .place = hp_place_of_instruction(report->arena, s.at),
                                         .message = hp_suspicion_message(report->arena, s)});
        }
    }
}

/* Keeps the first reason. */
static bool doubt(judge *j, const hp_function *function, hp_place place, const char *why) {
    hp_function_result *result = &j->results[function->index];
    if (result->verdict >= HP_UNPROVED)
        return false;
    bool same_file = strcmp(place.file, result->place.file) == 0;
    result->verdict = HP_UNPROVED;
    result->reason = hp_format(j->arena, "line %u%s%s: %s", place.line, same_file ? "" : " of ",
                               same_file ? "" : place.file, why);
    return true;
}

static void doubt_for(judge *j, const hp_function *function, hp_suspicion s) {
    const char *why = hp_suspicion_message(j->arena, s);
    if (hp_alarm_kind(s.code) < HP_CHECK_COUNT && !hp_is_confirmed(&j->evidence->defects, s))
        why = hp_format(j->arena, "%s, though no run was found that shows it", why);
    doubt(j, function, hp_place_of_instruction(j->arena, s.at), why);
}

static void doubt_for_budget(judge *j, const hp_function *function) {
    doubt(j, function, j->results[function->index].place,
          "the analysis ran out of its budget of steps, time or memory");
}

/* What is suspected in code that we made up counts against the entry. */
static void apply_entry(judge *j, const hp_outcome *outcome) {
    const hp_function *entry = outcome->entry.function;
    for (unsigned i = 0; i < outcome->proof.suspicions.count; i++) {
        hp_suspicion s = outcome->proof.suspicions.items[i];
        doubt_for(j, s.at->function->written ? s.at->function : entry, s);
    }
    if (!outcome->proof.complete)
        doubt_for_budget(j, entry);
}

static void apply_alone(judge *j, const hp_function *function) {
    const hp_outcome *outcome = j->evidence->alone[function->index];
    hp_function_result *result = &j->results[function->index];
    if (outcome && outcome->proof.suspicions.count) {
        doubt_for(j, function, outcome->proof.suspicions.items[0]);
    } else if (!outcome || !outcome->proof.complete) {
        doubt_for_budget(j, function);
    } else if (outcome->entry.changeable) {
        doubt(j, function, hp_place_of_name(j->arena, outcome->entry.changeable->cursor),
              hp_format(j->arena, "it is not known what earlier calls have left in '%s'",
                        outcome->entry.changeable->name));
    } else if (result->verdict == HP_PROVED) {
        result->verdict = HP_CONDITIONAL;
        bool gives_pointer =
            hp_type_from(clang_getCursorResultType(function->cursor)).kind == HP_POINTER_TYPE;
        HP_PUSH(j->arena, result->assumptions,
                gives_pointer
                    ? "its callers, which were not all analysed, release any block that it returns"
                    : "its callers, which were not all analysed, call it as it is declared");
    }
}

static bool stands_alone(const hp_evidence *evidence, unsigned index) {
    return !evidence->reached[index] || evidence->uncovered[index];
}

/* A library's entry is proved for any caller by its own analysis, whatever happened in others. */
static bool proves_itself(const hp_evidence *evidence, const hp_function *function) {
    for (unsigned i = 0; i < evidence->entries.count; i++) {
        const hp_outcome *o = &evidence->entries.items[i];
        if (o->entry.function == function && o->entry.kind == HP_ANY_CALLER)
            return o->proof.complete && !o->proof.suspicions.count && !o->entry.changeable;
    }
    return false;
}

static bool inherit(judge *j, const hp_function *function) {
    for (unsigned k = 0; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        if (!i->callee || !j->evidence->reached[i->callee->index])
            continue;
        hp_verdict verdict = j->results[i->callee->index].verdict;
        if (verdict >= HP_UNPROVED && j->results[function->index].verdict < HP_UNPROVED)
            return doubt(j, function, hp_place_of_instruction(j->arena, i),
                         hp_format(j->arena, "it calls '%s', which %s", i->callee->name,
                                   verdict == HP_DEFECT ? "has a defect" : "is not proved"));
    }
    return false;
}

static void spread_to_callers(judge *j) {
    for (bool changed = true; changed;) {
        changed = false;
        for (unsigned f = 0; f < j->count; f++)
            if (j->evidence->module->functions.items[f]->written && j->evidence->reached[f])
                changed |= inherit(j, j->evidence->module->functions.items[f]);
    }
}

static bool is_listed(const hp_evidence *evidence, const hp_function *function) {
    return function->written && (function->in_main_file || evidence->reached[function->index] ||
                                 evidence->alone[function->index]);
}

static void judge_functions(judge *j) {
    const hp_evidence *evidence = j->evidence;
    const hp_module *module = evidence->module;
    for (unsigned f = 0; f < j->count; f++) {
        const hp_function *function = module->functions.items[f];
        j->results[f] = (hp_function_result){.name = function->name,
                                             .place = hp_place_of_name(j->arena, function->cursor),
                                             .reason = ""};
    }
    for (unsigned i = 0; i < evidence->defects.count; i++) {
        const hp_function *function = evidence->defects.items[i].fault.at->function;
        if (function->index < j->count && is_reported(evidence, i))
            j->results[function->index].verdict = HP_DEFECT;
    }
    for (unsigned i = 0; i < evidence->entries.count; i++) {
        const hp_function *entry = evidence->entries.items[i].entry.function;
        if (module->constructor)
            doubt(j, entry, hp_place_of_name(j->arena, *module->constructor),
                  "code that runs before or after 'main' is not supported");
        apply_entry(j, &evidence->entries.items[i]);
    }
    spread_to_callers(j);
    for (unsigned f = 0; f < j->count; f++) {
        const hp_function *function = module->functions.items[f];
        if (is_listed(evidence, function) && stands_alone(evidence, f) &&
            !proves_itself(evidence, function))
            apply_alone(j, function);
    }
    spread_to_callers(j);
}

void hp_report_evidence(const hp_evidence *evidence, unsigned count, hp_report *report) {
    judge j = {evidence, report->arena, count,
               HP_NEW_ARRAY(report->arena, hp_function_result, count)};
    judge_functions(&j);
    add_findings(evidence, report);
    report->verdict = evidence->defects.count ? HP_DEFECT : HP_PROVED;
    for (unsigned f = 0; f < count; f++) {
        hp_function_result result = j.results[f];
        if (!is_listed(evidence, evidence->module->functions.items[f]) &&
            result.verdict != HP_DEFECT)
            continue;
        if (result.verdict != HP_CONDITIONAL)
            result.assumptions.count = 0;
        result.reached = evidence->reached[f] || evidence->uncovered[f];
        if (result.reached && result.verdict > report->verdict)
            report->verdict = result.verdict;
        HP_PUSH(report->arena, report->functions, result);
    }
    for (unsigned i = 0; i < evidence->entries.count; i++) {
        hp_verdict verdict = j.results[evidence->entries.items[i].entry.function->index].verdict;
        if (verdict > report->verdict)
            report->verdict = verdict;
    }
}
