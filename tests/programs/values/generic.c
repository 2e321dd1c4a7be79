// Only the chosen operand of `_Generic` or `__builtin_choose_expr` is evaluated.
// expect: proved
#include <stdlib.h>

static int drop_text(char *p) { free(p); return 0; }
static int drop_number(long n) { return 0; }

#define drop(x) _Generic((x), char *: drop_text, long: drop_number)(x)

int main(void) {
    int *none = NULL;
    char *text = malloc(4);
    drop(1L);
    drop(text);
    return __builtin_choose_expr(sizeof(char) == 1, 0, *none);
}
