/* `heapproof explain`: lists the checks, or says what a check or a remark means. */
#include <string.h>

#include "frontend/command/subcommands.h"
#include "frontend/report/explanations.h"
#include "frontend/report/names.h"
#include "frontend/report/remarks.h"

static void print_program(const char *text) {
    while (*text) {
        int length = (int)strcspn(text, "\n");
        (void)printf("%s%.*s\n", length ? "    " : "", length, text);
        text += length + (text[length] == '\n');
    }
}

hp_status hp_run_explain(hp_arena *arena, const hp_options *options) {
    (void)arena;
    if (options->operands.count > 1)
        return hp_reject("'explain' takes one check");
    if (options->operands.count == 0) {
        for (hp_check check = 0; check < HP_CHECK_COUNT; check++)
            (void)printf("%-22s%s\n", hp_check_name(check), hp_explain(check)->summary);
        return HP_EXIT_OK;
    }
    const char *name = options->operands.items[0];
    hp_check check = hp_check_named(name, strlen(name));
    if (check == HP_CHECK_COUNT)
        check = hp_remark_named(name, strlen(name));
    if (check == HP_CHECK_COUNT)
        return hp_reject("unknown check '%s'; 'heapproof explain' lists them", name);

    const hp_explanation *explanation =
        check < HP_CHECK_COUNT ? hp_explain(check) : hp_explain_remark(check);
    (void)printf("%s: %s\n\n%s\n\nExample:\n\n", hp_check_name(check), explanation->summary,
                 explanation->meaning);
    print_program(explanation->faulty);
    if (explanation->fixed) {
        (void)printf("\nFix: %s\n\n", explanation->advice);
        print_program(explanation->fixed);
    }
    return HP_EXIT_OK;
}
