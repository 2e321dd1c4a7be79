#include "frontend/command/fixing.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "frontend/report/remarks.h"
#include "frontend/report/text.h"
#include "frontend/system/files.h"
#include "frontend/system/paths.h"
#include "frontend/system/status.h"
#include "frontend/system/streams.h"

/* Each round takes a whole check. One fix can clear the way for another. */
enum { MOST_CHECKS = 8 };

typedef struct {
    hp_arena *arena;
    hp_options options; /* whose overlay has the edits so far */
    hp_checker *check;
    hp_report *report;
    hp_overlay originals;
    hp_diagnostics notes;
    hp_strings refused; /* the fingerprints of leaks */
    unsigned checks, leaks;
} fixer;

static bool read_text(hp_arena *arena, hp_file_text *file) {
    file->text = hp_read_file(arena, file->name, &file->size);
    return file->text != NULL;
}

/* Fixes can share edits, such as an `#include`. A build is parsed in other folders than ours. */
static hp_fixits edits_of(const fixer *f, hp_findings leaks) {
    hp_arena *arena = f->arena;
    hp_fixits all = {0};
    for (unsigned i = 0; i < leaks.count; i++) {
        unsigned earlier = all.count;
        for (unsigned k = 0; k < leaks.items[i].fixits.count; k++) {
            hp_fixit fixit = leaks.items[i].fixits.items[k];
            if (f->options.database)
                fixit.place.file = hp_real_path(arena, fixit.place.file);
            bool known = false;
            for (unsigned j = 0; j < earlier; j++)
                known |= hp_same_fixit(&all.items[j], &fixit);
            if (!known)
                HP_PUSH(arena, all, fixit);
        }
    }
    return all;
}

static bool add_patched(fixer *f, hp_overlay *overlay, const char *name, hp_fixits fixits) {
    if (hp_text_of(*overlay, name))
        return true;
    const hp_file_text *known = hp_text_of(f->options.overlay, name);
    hp_file_text file = known ? *known : (hp_file_text){.name = name};
    if (!known && !read_text(f->arena, &file))
        return false;
    if (!hp_text_of(f->originals, name))
        HP_PUSH(f->arena, f->originals, file);
    bool fits = hp_patch(f->arena, &file, fixits);
    HP_PUSH(f->arena, *overlay, file);
    return fits;
}

static unsigned count_like(hp_findings findings, const hp_finding *like) {
    unsigned count = 0;
    for (unsigned i = 0; i < findings.count; i++)
        count += findings.items[i].check == like->check &&
                 strcmp(findings.items[i].function, like->function) == 0;
    return count;
}

static bool has_more(const hp_report *after, hp_findings among, const hp_report *before) {
    for (unsigned i = 0; i < among.count; i++) {
        const hp_finding *like = &among.items[i];
        if (like->level != HP_LEVEL_REMARK &&
            count_like(after->findings, like) + count_like(after->silenced, like) >
                count_like(before->findings, like) + count_like(before->silenced, like))
            return true;
    }
    return false;
}

static unsigned count_doubts(const hp_report *report) {
    unsigned count = report->unchecked.count;
    for (unsigned i = 0; i < report->functions.count; i++)
        count += report->functions.items[i].verdict >= HP_UNPROVED;
    return count;
}

static bool is_no_worse(const hp_report *after, const hp_report *before) {
    return !has_more(after, after->findings, before) && !has_more(after, after->silenced, before) &&
           after->unchecked.count <= before->unchecked.count &&
           count_doubts(after) <= count_doubts(before);
}

static void note_fixed(fixer *f, hp_findings leaks) {
    for (unsigned i = 0; i < f->report->findings.count; i++) {
        const hp_finding *remark = &f->report->findings.items[i];
        bool applied = false;
        for (unsigned k = 0; k < leaks.count; k++)
            applied |= hp_is_part_of_fix(remark, &leaks.items[k]);
        if (applied)
            HP_PUSH(f->arena, f->notes,
                    (hp_diagnostic){.severity = HP_SEVERITY_NOTE,
                                    .place = remark->place,
                                    .message = remark->message});
    }
    f->leaks += leaks.count;
}

/* Each fix was tried in one program. Here they are tried together, and in all programs. */
static bool try_fixes(fixer *f, hp_findings leaks) {
    hp_fixits fixits = edits_of(f, leaks);
    hp_options options = f->options;
    options.overlay = (hp_overlay){0};
    bool fits = true;
    for (unsigned i = 0; i < fixits.count; i++)
        fits &= add_patched(f, &options.overlay, fixits.items[i].place.file, fixits);
    for (unsigned i = 0; i < f->options.overlay.count; i++)
        fits &= add_patched(f, &options.overlay, f->options.overlay.items[i].name, fixits);
    hp_report after;
    f->checks++;
    if (!fits || !f->check(f->arena, &options, &after) || !is_no_worse(&after, f->report))
        return false;
    note_fixed(f, leaks);
    f->options = options;
    *f->report = after;
    return true;
}

static hp_findings fixable_leaks(const fixer *f) {
    hp_findings leaks = {0};
    for (unsigned i = 0; i < f->report->findings.count; i++) {
        hp_finding finding = f->report->findings.items[i];
        if (finding.level == HP_LEVEL_DEFECT && finding.fixits.count &&
            !hp_has_word(f->refused, finding.fingerprint))
            HP_PUSH(f->arena, leaks, finding);
    }
    return leaks;
}

static void settle_edits(fixer *f) {
    bool singly = false;
    for (hp_findings leaks; f->checks < MOST_CHECKS && (leaks = fixable_leaks(f)).count;) {
        leaks.count = singly ? 1 : leaks.count;
        if (try_fixes(f, leaks))
            continue;
        singly = true;
        if (leaks.count > 1)
            continue;
        HP_PUSH(f->arena, f->refused, leaks.items[0].fingerprint);
        HP_PUSH(f->arena, f->notes,
                (hp_diagnostic){.severity = HP_SEVERITY_NOTE,
                                .place = leaks.items[0].place,
                                .message = "this leak is left, since its fix does not hold "
                                           "in all that is checked"});
    }
}

/* NULL, or why the edited `file` cannot be written. */
static const char *obstacle(const fixer *f, const hp_file_text *file) {
    const hp_file_text *old = hp_text_of(f->originals, file->name);
    hp_file_text now = {.name = file->name};
    if (access(file->name, W_OK) != 0 || !read_text(f->arena, &now))
        return strerror(errno);
    bool same = now.size == old->size && memcmp(now.text, old->text, now.size) == 0;
    return same ? NULL : "it has changed meanwhile";
}

/* A fix can span files, so none is written unless all can be. */
static bool write_files(const fixer *f) {
    for (unsigned pass = 0; pass < 2; pass++) {
        for (unsigned i = 0; i < f->options.overlay.count; i++) {
            const hp_file_text *file = &f->options.overlay.items[i];
            int error = pass ? hp_store_file(f->arena, file->name, file->text, file->size) : 0;
            const char *problem = pass ? NULL : obstacle(f, file);
            if (error || problem) {
                (void)hp_reject("cannot write '%s': %s", hp_shown_path(f->arena, file->name),
                                error ? strerror(error) : problem);
                return false;
            }
        }
    }
    return true;
}

bool hp_fix_files(const hp_options *options, hp_checker *check, hp_report *report) {
    fixer f = {.arena = report->arena, .options = *options, .check = check, .report = report};
    settle_edits(&f);
    if (!write_files(&f))
        return false;
    for (unsigned i = 0; i < f.notes.count; i++)
        hp_print_diagnostic(&f.notes.items[i], false, stderr);
    unsigned files = f.options.overlay.count;
    if (files)
        (void)fprintf(stderr, "heapproof: fixed %u leak%s in %u file%s\n", f.leaks,
                      f.leaks == 1 ? "" : "s", files, files == 1 ? "" : "s");
    return true;
}
