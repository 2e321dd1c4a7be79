#include "frontend/report/merge.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/report/remarks.h"

typedef struct {
    const char *path, *name;
    /* For a name: the first and the latest part, from 1, that lists a function of that file. */
    unsigned first_part, last_part;
} file_name;

static const char *copy_text(const hp_merger *merger, const char *text) {
    return hp_format(merger->report->arena, "%s", text ? text : "");
}

static file_name *entry_for(hp_merger *merger, const char *path) {
    uint64_t hash = hp_hash_text(path, strlen(path));
    unsigned probe = 0;
    file_name *found = NULL;
    while ((found = hp_table_next(&merger->files, hash, &probe)))
        if (strcmp(found->path, path) == 0)
            return found;
    found = HP_NEW(merger->report->arena, file_name);
    found->path = copy_text(merger, path);
    hp_table_add(&merger->files, merger->report->arena, hash, found);
    return found;
}

/* A header is spelled in as many ways as it is included. Afterwards, names compare as pointers. */
static hp_place renamed(hp_merger *merger, hp_place place) {
    if (!place.file)
        return place;
    file_name *given = entry_for(merger, place.file);
    if (!given->name) {
        char path[PATH_MAX];
        file_name *real = realpath(place.file, path) ? entry_for(merger, path) : given;
        if (!real->name)
            real->name =
                merger->name_of ? merger->name_of(merger->report->arena, given->path) : given->path;
        given->name = real->name;
    }
    place.file = given->name;
    return place;
}

static bool same_place(hp_place a, hp_place b) {
    return a.file == b.file && a.line == b.line && a.column == b.column;
}

static void add_assumptions(hp_merger *merger, hp_function_result *to,
                            const hp_function_result *from) {
    for (unsigned i = 0; i < from->assumptions.count; i++) {
        bool known = false;
        for (unsigned k = 0; k < to->assumptions.count; k++)
            known |= strcmp(to->assumptions.items[k], from->assumptions.items[i]) == 0;
        if (!known)
            HP_PUSH(merger->report->arena, to->assumptions,
                    copy_text(merger, from->assumptions.items[i]));
    }
}

static bool is_holder(hp_merger *merger, const hp_function_result *function,
                      const hp_finding *finding) {
    return strcmp(function->name, finding->function) == 0 &&
           renamed(merger, function->place).file == renamed(merger, finding->place).file;
}

/* How much `report` knows of the runs through the function that holds `finding`: 0 if it does not
 * list it, 1 if no entry reaches it, and otherwise 2. */
static unsigned knowledge_of(hp_merger *merger, const hp_report *report,
                             const hp_finding *finding) {
    unsigned most = 0;
    for (unsigned i = 0; i < report->functions.count && most < 2; i++)
        if (is_holder(merger, &report->functions.items[i], finding))
            most = 1U + report->functions.items[i].reached;
    return most;
}

/* A loop ends on every run only if each program that runs it says so. */
static bool is_disputed(hp_merger *merger, const hp_finding *finding, const hp_report *by,
                        const hp_report *other) {
    hp_place place = renamed(merger, finding->place);
    for (unsigned i = 0; i < other->findings.count; i++)
        if (other->findings.items[i].check == HP_TERMINATES &&
            same_place(renamed(merger, other->findings.items[i].place), place))
            return false;
    unsigned known = knowledge_of(merger, other, finding);
    return known && known >= knowledge_of(merger, by, finding);
}

/* The merged report's entry for `function`, or NULL once it is noted as the next to be added. */
static hp_function_result *listed(hp_merger *merger, const char *name, hp_place place) {
    hp_report *report = merger->report;
    uint64_t hash = hp_hash_text(name, strlen(name)) + place.line;
    unsigned probe = 0;
    for (const unsigned *index; (index = hp_table_next(&merger->functions, hash, &probe));) {
        hp_function_result *known = &report->functions.items[*index];
        if (known->place.file == place.file && known->place.line == place.line &&
            strcmp(known->name, name) == 0)
            return known;
    }
    hp_table_add(&merger->functions, report->arena, hash,
                 hp_copy(report->arena, &report->functions.count, sizeof(unsigned)));
    return NULL;
}

/* What is found of a function by itself says less than what is found where it is used. */
static unsigned weight_of(const hp_function_result *function) {
    bool counts = function->reached || function->verdict == HP_DEFECT;
    return function->verdict + (counts ? HP_DEFECT + 1U : 0);
}

static hp_notes copy_notes(hp_merger *merger, hp_notes notes) {
    hp_notes copy = {0};
    for (unsigned i = 0; i < notes.count; i++) {
        hp_note note = notes.items[i];
        note.place = renamed(merger, note.place);
        note.message = copy_text(merger, note.message);
        note.heap = note.heap ? copy_text(merger, note.heap) : NULL;
        HP_PUSH(merger->report->arena, copy, note);
    }
    return copy;
}

static hp_function_result copy_function(hp_merger *merger, const hp_function_result *function) {
    hp_function_result copy = *function;
    copy.name = copy_text(merger, function->name);
    copy.place = renamed(merger, function->place);
    copy.reason = copy_text(merger, function->reason);
    memset(&copy.assumptions, 0, sizeof copy.assumptions);
    add_assumptions(merger, &copy, function);
    copy.loops = copy_notes(merger, function->loops);
    return copy;
}

static void merge_function(hp_merger *merger, const hp_function_result *function) {
    hp_function_result *known = listed(merger, function->name, renamed(merger, function->place));
    if (!known)
        HP_PUSH(merger->report->arena, merger->report->functions, copy_function(merger, function));
    else if (weight_of(function) > weight_of(known))
        *known = copy_function(merger, function);
    else if (weight_of(function) == weight_of(known))
        add_assumptions(merger, known, function);
}

static hp_finding copy_finding(hp_merger *merger, const hp_finding *finding) {
    hp_finding copy = *finding;
    copy.place = renamed(merger, finding->place);
    copy.message = copy_text(merger, finding->message);
    copy.function = copy_text(merger, finding->function);
    copy.fingerprint = copy_text(merger, finding->fingerprint);
    memset(&copy.fixits, 0, sizeof copy.fixits);
    for (unsigned i = 0; i < finding->fixits.count; i++) {
        hp_fixit fixit = finding->fixits.items[i];
        fixit.place = renamed(merger, fixit.place);
        fixit.text = copy_text(merger, fixit.text);
        HP_PUSH(merger->report->arena, copy.fixits, fixit);
    }
    copy.trace = copy_notes(merger, finding->trace);
    copy.heap = finding->heap ? copy_text(merger, finding->heap) : NULL;
    return copy;
}

/* Keeps the findings in the order of their levels, and otherwise as they came. */
static void merge_finding(hp_merger *merger, hp_findings *list, const hp_finding *finding) {
    hp_place place = renamed(merger, finding->place);
    unsigned at = 0;
    while (at < list->count &&
           !(list->items[at].check == finding->check && same_place(list->items[at].place, place) &&
             (finding->check != HP_FREE_HERE ||
              strcmp(list->items[at].message, finding->message) == 0)))
        at++;
    if (at == list->count)
        HP_PUSH(merger->report->arena, *list, *finding);
    else if (list->items[at].level <= finding->level)
        return;
    for (; at > 0 && list->items[at - 1].level > finding->level; at--)
        list->items[at] = list->items[at - 1];
    list->items[at] = copy_finding(merger, finding);
}

static void merge_ignore(hp_merger *merger, hp_ignore ignore) {
    hp_report *report = merger->report;
    ignore.place = renamed(merger, ignore.place);
    for (unsigned i = 0; i < report->ignores.count; i++) {
        hp_ignore *known = &report->ignores.items[i];
        if (same_place(known->place, ignore.place) && strcmp(known->check, ignore.check) == 0) {
            known->used |= ignore.used;
            return;
        }
    }
    ignore.check = copy_text(merger, ignore.check);
    ignore.reason = copy_text(merger, ignore.reason);
    HP_PUSH(report->arena, report->ignores, ignore);
}

static void merge_unchecked(hp_merger *merger, const char *file) {
    hp_report *report = merger->report;
    for (unsigned i = 0; i < report->unchecked.count; i++)
        if (strcmp(report->unchecked.items[i], file) == 0)
            return;
    HP_PUSH(report->arena, report->unchecked, copy_text(merger, file));
}

static file_name *file_of(hp_merger *merger, hp_place place) {
    const char *name = renamed(merger, place).file;
    return entry_for(merger, name ? name : "");
}

static void note_files(hp_merger *merger, const hp_report *part, unsigned number) {
    for (unsigned i = 0; i < part->functions.count; i++) {
        file_name *file = file_of(merger, part->functions.items[i].place);
        file->first_part = file->first_part ? file->first_part : number;
        file->last_part = number;
    }
}

/* Only a file that both this part and an earlier one have can be in dispute. */
static bool is_shared(hp_merger *merger, const hp_finding *finding, unsigned number) {
    if (finding->check != HP_TERMINATES)
        return false;
    const file_name *file = file_of(merger, finding->place);
    return file->first_part < number && file->last_part == number;
}

/* It must come before the functions are merged. */
static void merge_findings(hp_merger *merger, const hp_report *part) {
    hp_report *report = merger->report;
    unsigned number = merger->parts + 1;
    unsigned kept = 0;
    note_files(merger, part, number);
    for (unsigned i = 0; i < report->findings.count; i++) {
        const hp_finding *finding = &report->findings.items[i];
        if (!is_shared(merger, finding, number) || !is_disputed(merger, finding, report, part))
            report->findings.items[kept++] = *finding;
    }
    report->findings.count = kept;
    for (unsigned i = 0; i < part->findings.count; i++) {
        const hp_finding *finding = &part->findings.items[i];
        if (!is_shared(merger, finding, number) || !is_disputed(merger, finding, part, report))
            merge_finding(merger, &report->findings, finding);
    }
    hp_drop_stray_remarks(report);
}

void hp_merge_report(hp_merger *merger, const hp_report *part) {
    hp_report *report = merger->report;
    merge_findings(merger, part);
    for (unsigned i = 0; i < part->functions.count; i++)
        merge_function(merger, &part->functions.items[i]);
    for (unsigned i = 0; i < part->silenced.count; i++)
        merge_finding(merger, &report->silenced, &part->silenced.items[i]);
    for (unsigned i = 0; i < part->ignores.count; i++)
        merge_ignore(merger, part->ignores.items[i]);
    for (unsigned i = 0; i < part->unchecked.count; i++)
        merge_unchecked(merger, part->unchecked.items[i]);
    if (part->verdict > report->verdict)
        report->verdict = part->verdict;
    report->checks = merger->parts++ ? report->checks & part->checks : part->checks;
    report->parse_seconds += part->parse_seconds;
    report->analysis_seconds += part->analysis_seconds;
    report->structures += part->structures;
    report->steps += part->steps;
    report->analysed += part->analysed;
}
