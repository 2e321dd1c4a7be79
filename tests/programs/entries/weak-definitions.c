// Each name means what the linker would choose, whichever file comes first.
// expect: proved
// flags: parts/strong.c
#include <assert.h>

__attribute__((weak)) int verbose = 1;

__attribute__((weak)) int level(void) {
    return 1;
}

int limit;
__attribute__((weak)) int limit = 3;

extern const int table[2][3];

int main(void) {
    assert(verbose == 0 && level() == 2 && limit == 3 && table[1][0] == 4);
    return 0;
}
