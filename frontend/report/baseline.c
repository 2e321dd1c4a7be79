#include "frontend/report/baseline.h"

#include <string.h>

#include "frontend/report/digest.h"
#include "frontend/report/names.h"
#include "frontend/report/silence.h"
#include "frontend/report/utf8.h"

/* Folders are left out: they depend on where the project lies, and where the command is run. */
static const char *own_name(const char *file) {
    const char *slash = strrchr(file, '/');
    return slash ? slash + 1 : file;
}

const char *hp_fingerprint(hp_arena *arena, const hp_finding *finding, const char *line,
                           size_t length) {
    uint64_t digest = hp_digest_text(HP_EMPTY_DIGEST, hp_check_name(finding->check));
    digest = hp_digest_text(digest, own_name(finding->place.file));
    digest = hp_digest_text(digest, finding->function);
    for (size_t i = 0; i < length; i++)
        if (!strchr(" \t\r\f\v", line[i]))
            digest = hp_digest_byte(digest, line[i]);
    return hp_digest_name(arena, digest);
}

typedef struct {
    hp_finding *finding;
    const char *file, *message; /* as JSON would have them */
    const char *function;       /* the nearest one above it, or empty */
    unsigned offset;            /* in lines, from there */
    bool paired;
} candidate;

typedef HP_VECTOR(candidate) candidates;

static void add_candidates(hp_arena *arena, const hp_report *report, hp_findings findings,
                           candidates *all) {
    for (unsigned i = 0; i < findings.count; i++) {
        hp_finding *finding = &findings.items[i];
        if (finding->silencer == HP_BY_COMMENT || finding->level == HP_LEVEL_REMARK)
            continue;
        hp_place place = finding->place;
        candidate c = {finding,
                       hp_utf8_repair(arena, place.file),
                       hp_utf8_repair(arena, finding->message),
                       "",
                       place.line,
                       false};
        for (unsigned f = 0; f < report->functions.count; f++) {
            const hp_function_result *function = &report->functions.items[f];
            if (function->place.line <= place.line &&
                place.line - function->place.line < c.offset &&
                strcmp(function->place.file, place.file) == 0) {
                c.function = function->name;
                c.offset = place.line - function->place.line;
            }
        }
        HP_PUSH(arena, *all, c);
    }
}

/* How much speaks for two findings being the same, where several could be. */
enum { SAME_OFFSET = 1, SAME_COLUMN = 2, SAME_MESSAGE = 4, SAME_PATH = 8, ALL_SAME = 15 };

/* Negative if they are not the same. */
static int likeness(const candidate *now, const candidate *then) {
    if (then->paired || now->finding->check != then->finding->check ||
        now->finding->level < then->finding->level)
        return -1;
    bool stamped = *now->finding->fingerprint && *then->finding->fingerprint;
    if (stamped ? strcmp(now->finding->fingerprint, then->finding->fingerprint) != 0
                : strcmp(own_name(now->file), own_name(then->file)) != 0 ||
                      strcmp(now->function, then->function) != 0)
        return -1;
    int score = (now->offset == then->offset ? SAME_OFFSET : 0) +
                (now->finding->place.column == then->finding->place.column ? SAME_COLUMN : 0) +
                (strcmp(now->message, then->message) == 0 ? SAME_MESSAGE : 0) +
                (strcmp(now->file, then->file) == 0 ? SAME_PATH : 0);
    /* Without a fingerprint, either the words or the place in the function must have stayed. */
    bool same_place = score & SAME_OFFSET && score & SAME_COLUMN;
    return stamped || score & SAME_MESSAGE || same_place ? score : -1;
}

void hp_apply_baseline(hp_report *report, const hp_report *baseline) {
    hp_arena *arena = hp_arena_new();
    candidates now = {0};
    candidates then = {0};
    /* What a baseline has silenced before still stands for its finding. */
    add_candidates(arena, report, report->silenced, &now);
    add_candidates(arena, report, report->findings, &now);
    add_candidates(arena, baseline, baseline->silenced, &then);
    add_candidates(arena, baseline, baseline->findings, &then);
    for (int wanted = ALL_SAME; wanted >= 0; wanted--) {
        for (unsigned i = 0; i < now.count; i++) {
            for (unsigned k = 0; k < then.count && !now.items[i].paired; k++) {
                if (likeness(&now.items[i], &then.items[k]) >= wanted) {
                    now.items[i].paired = then.items[k].paired = true;
                    now.items[i].finding->silencer = HP_BY_BASELINE;
                }
            }
        }
    }
    hp_arena_delete(arena);
    hp_withdraw_silenced(report);
}
