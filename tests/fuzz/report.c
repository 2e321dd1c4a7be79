/* The input is a JSON report, as for a baseline or a merge. One that is read is written again. */
#include "frontend/report/json.h"
#include "frontend/report/json_reader.h"
#include "frontend/report/merge.h"
#include "tests/fuzz/input.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hp_report report = {.arena = hp_arena_new()};
    FILE *file = file_with(data, size);
    if (!hp_read_json(file, HP_SKIP_UNKNOWN, &report)) {
        hp_report merged = {.arena = report.arena};
        hp_merge_report(&(hp_merger){.report = &merged}, &report);
        hp_write_json(&merged, file);
    }
    (void)fclose(file);
    hp_arena_delete(report.arena);
    return 0;
}
