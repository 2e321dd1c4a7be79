#include "frontend/c/verdicts.h"

#include <string.h>

#include "frontend/c/coverage.h"
#include "frontend/c/progress.h"
#include "frontend/lower/types.h"
#include "frontend/trace/assumptions.h"
#include "frontend/trace/message.h"

typedef struct {
    const hp_evidence *evidence;
    hp_arena *arena;
    unsigned count;
    hp_function_result *results; /* by the index of a function */
    bool *affected;              /* the same, for the assumption at hand */
} judge;

static bool same_finding(const hp_finding *a, const hp_finding *b) {
    return a->check == b->check && a->place.line == b->place.line &&
           a->place.column == b->place.column && strcmp(a->place.file, b->place.file) == 0;
}

static void add_finding(hp_report *report, hp_suspicion fault, hp_finding finding) {
    finding.function = fault.at->function->written ? fault.at->function->name : "";
    for (unsigned i = 0; i < report->findings.count; i++)
        if (same_finding(&report->findings.items[i], &finding))
            return;
    HP_PUSH(report->arena, report->findings, finding);
}

/* A side effect is left out only in favour of a fault that is reported. */
static bool is_reported(const hp_evidence *evidence, unsigned index) {
    for (unsigned i = 0; i < evidence->defects.count; i++)
        if (!hp_is_leak(evidence->defects.items[i].fault.code))
            return !hp_is_side_effect(&evidence->defects.items[index]);
    return true;
}

static void add_findings(const hp_evidence *evidence, hp_report *report) {
    for (unsigned i = 0; i < evidence->defects.count; i++)
        if (is_reported(evidence, i))
            add_finding(report, evidence->defects.items[i].fault,
                        evidence->defects.items[i].finding);
    for (unsigned i = 0; i < evidence->entries.count; i++) {
        const hp_proof *proof = &evidence->entries.items[i]->proof;
        for (unsigned k = 0; k < proof->suspicions.count; k++) {
            hp_suspicion s = proof->suspicions.items[k];
            if (hp_alarm_kind(s.code) < HP_CHECK_COUNT && !hp_is_confirmed(&evidence->defects, s))
                add_finding(report, s,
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

static bool stands_alone(const hp_evidence *evidence, const hp_function *function) {
    return !hp_is_reached(evidence, function->index) || evidence->uncovered[function->index] ||
           evidence->alone[function->index];
}

static bool is_proved_alone(const hp_evidence *evidence, const hp_function *function) {
    return evidence->alone[function->index] &&
           hp_is_clean(&evidence->alone[function->index]->proof);
}

/* Whether the proof of its holder alone takes the place that `s` is about to lie in a string. */
static bool trusts_string(const hp_evidence *evidence, hp_suspicion s) {
    const hp_outcome *alone = evidence->alone[s.at->function->index];
    for (unsigned i = 0; alone && i < alone->proof.assumptions.count; i++) {
        hp_assumption a = alone->proof.assumptions.items[i];
        if (a.at == s.at && (a.code == HP_ASSUMES_STRING || a.code == HP_ASSUMES_IN_STRING))
            return true;
    }
    return false;
}

/* A caller that does not know the size of what it hands on shows nothing about a count, and stays
 * unproved itself. But any walk along bytes may pass for one along a string, so there it counts. */
static bool is_telling(const hp_evidence *evidence, const hp_outcome *outcome, hp_suspicion s) {
    bool unsized = s.code & HP_UNSIZED && outcome->entry.kind == HP_ANY_CALLER;
    return hp_alarm_kind(s.code) < HP_CHECK_COUNT && !hp_is_among(outcome->proof.crude, s) &&
           (!unsized || trusts_string(evidence, s));
}

/* A check that may fail counts against its holder, whatever that can be proved to do by itself: the
 * caller may be breaking its assumptions. */
static void apply_suspicions(judge *j, const hp_outcome *outcome) {
    for (unsigned i = 0; i < outcome->proof.suspicions.count; i++) {
        hp_suspicion s = outcome->proof.suspicions.items[i];
        const hp_function *holder = s.at->function;
        if (holder->written &&
            (is_telling(j->evidence, outcome, s) || !is_proved_alone(j->evidence, holder)))
            doubt_for(j, holder, s);
    }
}

/* What stands against the function at which a proof starts. */
static void apply_failure(judge *j, const hp_function *function, const hp_outcome *outcome) {
    if (outcome && outcome->proof.suspicions.count)
        doubt_for(j, function, outcome->proof.suspicions.items[0]);
    else if (!outcome || !outcome->proof.complete)
        doubt_for_budget(j, function);
}

static void assume(judge *j, const hp_function *function, const char *text) {
    HP_PUSH(j->arena, j->results[function->index].assumptions, text);
}

static bool is_entry(const hp_evidence *evidence, const hp_outcome *outcome) {
    hp_outcomes reaching = evidence->reaching[outcome->entry.function->index];
    for (unsigned i = 0; i < reaching.count; i++)
        if (reaching.items[i] == outcome)
            return true;
    return false;
}

static void apply_alone(judge *j, const hp_function *function) {
    const hp_outcome *outcome = j->evidence->alone[function->index];
    hp_function_result *result = &j->results[function->index];
    if (!is_proved_alone(j->evidence, function)) {
        apply_failure(j, function, outcome);
        return;
    }
    for (unsigned i = 0; i < outcome->proof.assumptions.count; i++)
        hp_add_assumption(j->arena, result, function, &outcome->entry,
                          outcome->proof.assumptions.items[i]);
    if (j->evidence->library && is_entry(j->evidence, outcome))
        return;
    if (hp_type_from(clang_getCursorResultType(function->cursor)).kind == HP_POINTER_TYPE)
        assume(j, function,
               "its callers, which were not all analysed, release any block that it returns");
    else if (!result->assumptions.count)
        assume(j, function, "its callers, which were not all analysed, call it as it is declared");
}

/* For the functions that are judged by what the entries give them. */
static void apply_assumptions(judge *j, const hp_outcome *outcome) {
    const hp_proof *proof = &outcome->proof;
    bool by_name = outcome->entry.kind == HP_ANY_CALLER && j->evidence->library;
    for (unsigned i = 0; proof->complete && i < proof->assumptions.count && !(by_name && i); i++) {
        if (!by_name) {
            memset(j->affected, false, j->count * sizeof *j->affected);
            hp_mark_affected(&outcome->entry, proof->assumptions.items[i].at, j->affected);
        }
        for (unsigned k = 0; k < proof->reached.count; k++) {
            const hp_function *function = proof->reached.items[k];
            unsigned f = function->index;
            if (f >= j->count || !(by_name || j->affected[f]) ||
                stands_alone(j->evidence, function))
                continue;
            if (by_name)
                assume(j, function,
                       hp_format(j->arena, "the assumptions of '%s', which leads here, hold",
                                 outcome->entry.function->name));
            else
                hp_add_assumption(j->arena, &j->results[f], function, &outcome->entry,
                                  proof->assumptions.items[i]);
        }
    }
    /* The outside may have come by a handle in some other way. */
    bool has_handles = outcome->entry.kind == HP_ANY_CLIENT && outcome->entry.exports->types.count;
    for (unsigned k = 0; has_handles && k < proof->reached.count; k++) {
        const hp_function *function = proof->reached.items[k];
        if (function->index < j->count && j->results[function->index].assumptions.count)
            assume(j, function,
                   "each handle that a client passes is the result of one of these functions");
    }
}

static bool inherit(judge *j, const hp_function *function, bool *near_defect) {
    bool by_context =
        hp_is_reached(j->evidence, function->index) && !is_proved_alone(j->evidence, function);
    for (unsigned k = 0; k < function->code.count && !near_defect[function->index]; k++) {
        const hp_instruction *i = function->code.items[k];
        if (!i->callee || !i->callee->written)
            continue;
        hp_verdict verdict = j->results[i->callee->index].verdict;
        near_defect[function->index] = near_defect[i->callee->index];
        if (!near_defect[function->index] &&
            !(by_context && hp_is_reached(j->evidence, i->callee->index) &&
              verdict >= HP_UNPROVED && j->results[function->index].verdict < HP_UNPROVED))
            continue;
        doubt(j, function, hp_place_of_instruction(j->arena, i),
              hp_format(j->arena, "it calls '%s', which %s", i->callee->name,
                        verdict == HP_DEFECT ? "has a defect" : "is not proved"));
        return true;
    }
    return false;
}

/* A defect counts against all callers, and a doubt against those without a proof of their own. */
static void spread_to_callers(judge *j) {
    bool *near_defect = HP_NEW_ARRAY(j->arena, bool, j->count);
    for (unsigned f = 0; f < j->count; f++)
        near_defect[f] = j->results[f].verdict == HP_DEFECT;
    for (bool changed = true; changed;) {
        changed = false;
        for (unsigned f = 0; f < j->count; f++)
            if (j->evidence->module->functions.items[f]->written)
                changed |= inherit(j, j->evidence->module->functions.items[f], near_defect);
    }
}

static bool is_listed(const hp_evidence *evidence, const hp_function *function) {
    return function->written &&
           (function->in_main_file || hp_is_reached(evidence, function->index) ||
            evidence->alone[function->index]);
}

static void judge_functions(judge *j) {
    const hp_evidence *evidence = j->evidence;
    const hp_module *module = evidence->module;
    for (unsigned f = 0; f < j->count; f++) {
        const hp_function *function = module->functions.items[f];
        j->results[f] = (hp_function_result){.name = function->name,
                                             .place = hp_place_of_name(j->arena, function->cursor),
                                             .reason = "",
                                             .dereferences = hp_dereferences(function)};
    }
    for (unsigned i = 0; i < evidence->defects.count; i++) {
        const hp_function *function = evidence->defects.items[i].fault.at->function;
        if (function->index < j->count && is_reported(evidence, i))
            j->results[function->index].verdict = HP_DEFECT;
    }
    for (unsigned i = 0; i < evidence->entries.count; i++) {
        const hp_outcome *outcome = evidence->entries.items[i];
        if (module->constructor && !evidence->library)
            doubt(j, outcome->entry.function, hp_place_of_name(j->arena, *module->constructor),
                  "code that runs before or after 'main' is not supported");
        apply_suspicions(j, outcome);
    }
    for (unsigned f = 0; f < j->count; f++)
        if (evidence->alone[f])
            apply_suspicions(j, evidence->alone[f]);
    spread_to_callers(j);
    for (unsigned i = 0; i < evidence->entries.count; i++) {
        const hp_outcome *outcome = evidence->entries.items[i];
        if (outcome->entry.function->written)
            apply_failure(j, outcome->entry.function, outcome);
        apply_assumptions(j, outcome);
    }
    for (unsigned f = 0; f < j->count; f++) {
        const hp_function *function = module->functions.items[f];
        if (is_listed(evidence, function) && stands_alone(evidence, function))
            apply_alone(j, function);
        if (j->results[f].verdict == HP_PROVED && j->results[f].assumptions.count)
            j->results[f].verdict = HP_CONDITIONAL;
    }
}

static hp_notes loops_in(const hp_proof *proof, const hp_function *function) {
    unsigned at = hp_find_reached(proof, function);
    return proof->loops && at < proof->reached.count ? proof->loops[at] : (hp_notes){0};
}

/* Those of the proof that its verdict rests on, or of the first if there are several. */
static hp_notes loops_of(const hp_evidence *evidence, unsigned f) {
    const hp_function *function = evidence->module->functions.items[f];
    const hp_outcome *alone = evidence->alone[f];
    if (alone && alone->proof.loops)
        return loops_in(&alone->proof, function);
    hp_notes loops = {0};
    for (unsigned i = 0; i < evidence->reaching[f].count && !loops.count; i++)
        loops = loops_in(&evidence->reaching[f].items[i]->proof, function);
    return loops;
}

void hp_report_evidence(const hp_evidence *evidence, unsigned count, hp_report *report) {
    judge j = {evidence, report->arena, count,
               HP_NEW_ARRAY(report->arena, hp_function_result, count),
               HP_NEW_ARRAY(report->arena, bool, count)};
    judge_functions(&j);
    add_findings(evidence, report);
    report->verdict = evidence->defects.count ? HP_DEFECT : HP_PROVED;
    for (unsigned f = 0; f < count; f++) {
        hp_function_result result = j.results[f];
        if (!is_listed(evidence, evidence->module->functions.items[f]) &&
            result.verdict != HP_DEFECT)
            continue;
        if (result.verdict != HP_CONDITIONAL &&
            !(evidence->library && is_proved_alone(evidence, evidence->module->functions.items[f])))
            result.assumptions.count = 0;
        if (result.verdict <= HP_CONDITIONAL)
            result.loops = loops_of(evidence, f);
        if (result.verdict == HP_PROVED)
            hp_remark_on_endings(evidence, evidence->module->functions.items[f], report);
        result.reached = hp_is_reached(evidence, f) || evidence->uncovered[f];
        if (result.reached && result.verdict > report->verdict)
            report->verdict = result.verdict;
        HP_PUSH(report->arena, report->functions, result);
    }
}
