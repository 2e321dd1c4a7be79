/* `heapproof merge`: one report from several, such as the shards of a run. */
#include <stdlib.h>
#include <string.h>

#include "frontend/command/config.h"
#include "frontend/command/delivery.h"
#include "frontend/command/exclusion.h"
#include "frontend/command/subcommands.h"
#include "frontend/report/baseline.h"
#include "frontend/report/json_reader.h"
#include "frontend/report/merge.h"

typedef struct {
    const char *path;
    unsigned position; /* among the operands */
    hp_report report;
} input;

/* The shards of a run stand together and in order, after the reports of whole runs. */
static int compare_inputs(const void *left, const void *right) {
    const input *a = left;
    const input *b = right;
    int by_plan = strcmp(a->report.shard.plan, b->report.shard.plan);
    if (by_plan)
        return by_plan;
    if (a->report.shard.number != b->report.shard.number)
        return a->report.shard.number < b->report.shard.number ? -1 : 1;
    return a->position < b->position ? -1 : 1;
}

/* Returns NULL if the shards of one run, in order, are all there and each only once. */
static const char *gap_in(hp_arena *arena, const input *shards, unsigned count) {
    unsigned total = shards[0].report.shard.count;
    for (unsigned i = 1; i < count; i++)
        if (shards[i].report.shard.number == shards[i - 1].report.shard.number)
            return hp_format(arena, "'%s' and '%s' are both shard %u/%u", shards[i - 1].path,
                             shards[i].path, shards[i].report.shard.number, total);
    if (count == total)
        return NULL;
    unsigned first = 1;
    while (first <= count && shards[first - 1].report.shard.number == first)
        first++;
    return hp_format(arena, "shard %u/%u is missing%s from the run that wrote '%s'", first, total,
                     total > count + 1 ? hp_format(arena, ", and %u more,", total - count - 1) : "",
                     shards[0].path);
}

static const char *shard_problem(hp_arena *arena, const input *inputs, unsigned count) {
    const input *other_run = NULL;
    const char *problem = NULL;
    for (unsigned begin = 0, end = 0; begin < count; begin = end) {
        hp_shard shard = inputs[begin].report.shard;
        while (end < count && strcmp(inputs[end].report.shard.plan, shard.plan) == 0)
            end++;
        const char *gap = shard.count ? gap_in(arena, inputs + begin, end - begin) : NULL;
        if (gap && other_run)
            return hp_format(arena,
                             "'%s' and '%s' are shards of different runs: their files, options "
                             "or numbers of shards differ",
                             other_run->path, inputs[begin].path);
        if (gap) {
            other_run = &inputs[begin];
            problem = gap;
        }
    }
    return problem;
}

hp_status hp_run_merge(hp_arena *arena, const hp_options *options) {
    unsigned count = options->operands.count;
    if (!count)
        return hp_reject("'merge' takes the JSON reports to merge");
    input *inputs = HP_NEW_ARRAY(arena, input, count);
    for (unsigned i = 0; i < count; i++) {
        inputs[i] = (input){options->operands.items[i], i, {.arena = arena}};
        const char *problem =
            hp_read_json_file(inputs[i].path, HP_REFUSE_UNKNOWN, &inputs[i].report);
        if (problem)
            return hp_reject("%s", problem);
    }
    qsort(inputs, count, sizeof *inputs, compare_inputs);
    const char *problem = shard_problem(arena, inputs, count);
    if (problem)
        return hp_reject("%s", problem);

    hp_options settled = *options;
    hp_config config;
    if (!hp_configure(arena, ".", &settled, &config))
        return HP_EXIT_BAD_INPUT;
    hp_report report = {.arena = arena};
    hp_merger merger = {.report = &report};
    for (unsigned i = 0; i < count; i++)
        hp_merge_report(&merger, &inputs[i].report);
    hp_apply_exclusions(&settled, &report);
    hp_apply_baseline(&report, &config.baseline);
    for (unsigned i = 0; i < report.unchecked.count; i++)
        (void)hp_reject("'%s' was not checked", report.unchecked.items[i]);
    return hp_deliver(&settled, &report);
}
