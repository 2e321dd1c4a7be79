#include "frontend/command/property.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

#include "frontend/system/status.h"
#include "frontend/system/streams.h"

/* The tasks are in GNU C as GCC takes it, which has no place for our own assertions. */
static const char *const task_flags[] = {
    "-U__HEAPPROOF__",     "-Wno-implicit-function-declaration",
    "-Wno-implicit-int",   "-Wno-incompatible-function-pointer-types",
    "-Wno-int-conversion", "-Wno-return-mismatch"};

static bool take(const char **cursor, const char *word) {
    bool found = strncmp(*cursor, word, strlen(word)) == 0;
    *cursor += found ? strlen(word) : 0;
    return found;
}

/* NULL if there is none. */
static const char *take_function(hp_arena *arena, const char **cursor) {
    const char *start = *cursor;
    while (isalnum((unsigned char)**cursor) || **cursor == '_')
        ++*cursor;
    int length = (int)(*cursor - start);
    return length && take(cursor, "())") ? hp_format(arena, "%.*s", length, start) : NULL;
}

static bool take_formula(hp_arena *arena, const char **cursor, hp_property *property) {
    if (take(cursor, "Gvalid-free"))
        return property->valid_free = true;
    if (take(cursor, "Gvalid-deref"))
        return property->valid_deref = true;
    if (take(cursor, "Gvalid-memtrack"))
        return property->valid_memtrack = true;
    if (take(cursor, "Gvalid-memcleanup"))
        return property->rules.cleanup = true;
    if (property->rules.forbidden || !take(cursor, "G!call("))
        return false;
    property->rules.forbidden = take_function(arena, cursor);
    return property->rules.forbidden != NULL;
}

static const char *without_spaces(hp_arena *arena, const char *text) {
    char *dense = hp_alloc(arena, strlen(text) + 1);
    (void)take(&text, "\xef\xbb\xbf");
    for (char *to = dense; *text; text++)
        if (!isspace((unsigned char)*text))
            *to++ = *text;
    return dense;
}

/* Returns NULL, or what is wrong. */
static const char *parse(hp_arena *arena, hp_property *property, const char **entry) {
    const char *cursor = without_spaces(arena, property->text);
    do {
        const char *start = take(&cursor, "CHECK(init(") ? take_function(arena, &cursor) : NULL;
        if (!start || !take(&cursor, ",LTL("))
            return "expected 'CHECK( init(FUNCTION()), LTL(FORMULA) )'";
        if (*entry && strcmp(*entry, start) != 0)
            return "its parts start at different functions";
        *entry = start;
        if (!take_formula(arena, &cursor, property) || !take(&cursor, "))"))
            return "the formulas that can be checked are 'G valid-free', 'G valid-deref', "
                   "'G valid-memtrack', 'G valid-memcleanup' and one 'G ! call(FUNCTION())'";
    } while (*cursor);
    return property->valid_memtrack && property->rules.cleanup
               ? "'valid-memtrack' and 'valid-memcleanup' cannot be checked together"
               : NULL;
}

/* Nothing is known of a run after a fault, so the checks for those are always needed. */
static hp_checks checks_for(const hp_property *property) {
    hp_checks idle = 1U << HP_ENDLESS_LOOP | 1U << HP_RESOURCE_LEAK;
    if (!property->valid_memtrack && !property->rules.cleanup)
        idle |= 1U << HP_LEAK;
    return HP_ALL_CHECKS & ~idle;
}

static const char *read_file(hp_arena *arena, const char *path, const char **text) {
    size_t size = 0;
    *text = hp_read_file(arena, path, &size);
    if (!*text)
        return strerror(errno);
    return strlen(*text) == size ? NULL : "it is not text";
}

bool hp_adopt_property(hp_arena *arena, hp_options *options, hp_property *property) {
    *property = (hp_property){.text = "", .rules.in_force = true};
    const char *entry = NULL;
    const char *problem = read_file(arena, options->property, &property->text);
    problem = problem ? problem : parse(arena, property, &entry);
    if (problem) {
        (void)hp_reject("cannot read '%s': %s", options->property, problem);
        return false;
    }
    options->entries = (hp_strings){0};
    HP_PUSH(arena, options->entries, entry);
    options->checks &= checks_for(property);
    options->malloc_never_fails = true;
    for (size_t i = 0; i < HP_COUNT(task_flags); i++)
        HP_PUSH(arena, options->compiler_flags, task_flags[i]);
    return true;
}

/* The part of the property that the defect violates, or NULL. */
static const char *violated_by(const hp_property *property, const hp_finding *defect) {
    const char *freeing = property->valid_free ? "valid-free" : NULL;
    const char *access = property->valid_deref ? "valid-deref" : NULL;
    switch (defect->check) {
    case HP_ASSERTION:
        return "unreach-call";
    case HP_LEAK:
        if (property->rules.cleanup)
            return defect->run->ends ? "valid-memcleanup" : NULL;
        return "valid-memtrack";
    case HP_DOUBLE_FREE:
    case HP_INVALID_FREE:
        return freeing;
    case HP_UNINITIALIZED:
    case HP_NULL_DEREFERENCE:
    case HP_UNCHECKED_ALLOCATION:
    case HP_USE_AFTER_FREE:
    case HP_USE_AFTER_SCOPE:
    case HP_OUT_OF_BOUNDS:
        if (defect->run->frees)
            return freeing;
        return defect->run->accesses ? access : NULL;
    default:
        return NULL;
    }
}

hp_answer hp_answer_for(const hp_property *property, const hp_report *report) {
    hp_answer answer = {"unknown", NULL};
    for (unsigned i = 0; i < report->findings.count; i++) {
        const hp_finding *finding = &report->findings.items[i];
        const char *part =
            finding->run && finding->run->from_start ? violated_by(property, finding) : NULL;
        if (part && (!answer.violation || answer.violation->check == HP_LEAK))
            answer = (hp_answer){hp_format(report->arena, "false(%s)", part), finding};
    }
    if (report->verdict == HP_PROVED && report->checks == checks_for(property))
        answer.text = "true";
    return answer;
}
