// These two need no place for their results.
// expect: proved
#include <stddef.h>
#include <sys/times.h>
#include <time.h>

int main(void) {
    return clock_getres(CLOCK_MONOTONIC, NULL) == 0 && times(NULL) > 0;
}
