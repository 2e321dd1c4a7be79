// A binary search, a reversal and a recursive sum stay within an array of any length.
// expect: proved
#include <stdlib.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

static int find(const int *numbers, size_t count, int wanted) {
    size_t low = 0;
    size_t high = count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (numbers[middle] == wanted)
            return 1;
        if (numbers[middle] < wanted)
            low = middle + 1;
        else
            high = middle;
    }
    return 0;
}

static int sum(const int *numbers, size_t count) {
    return count ? numbers[0] + sum(numbers + 1, count - 1) : 0;
}

int main(void) {
    int n = __VERIFIER_nondet_int();
    int *numbers = n > 0 ? calloc((size_t)n, sizeof *numbers) : NULL;
    if (!numbers)
        return 0;
    for (int i = 0, k = n - 1; i < k; i++, k--)
        numbers[i] = numbers[k] + i;
    int result = find(numbers, (size_t)n, __VERIFIER_nondet_int()) + sum(numbers, (size_t)n);
    free(numbers);
    return result;
}
