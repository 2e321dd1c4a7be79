// Other files can change an exported variable, so the module has no invariant of its own.
// expect: conditional
#include <stdlib.h>

int *cache;

int cached(void) { // verdict: conditional
    if (!cache)
        cache = calloc(1, sizeof *cache);
    return cache ? *cache : 0;
}
