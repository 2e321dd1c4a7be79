// The __sync builtins give the old or the new value, and swap only what is expected.
// expect: proved
#include <assert.h>
#include <stdlib.h>

int main(void) {
    signed char count = 127;
    assert(__sync_add_and_fetch(&count, 1) == -128);
    assert(__sync_fetch_and_or(&count, 1) == -128 && count == -127);
    void *slot = NULL, *block = malloc(1);
    if (!block)
        return 0;
    assert(__sync_bool_compare_and_swap(&slot, NULL, block));
    assert(__sync_val_compare_and_swap(&slot, NULL, NULL) == block);
    free(__sync_lock_test_and_set(&slot, &count));
    __sync_lock_release(&slot);
    assert(!slot);
    return 0;
}
