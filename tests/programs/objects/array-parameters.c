// Parameters that are written as arrays or functions are pointers.
// expect: proved
#include <stdlib.h>

static int second(int *items[2], int n, char name[n], int unused(void)) {
    int ***whole = &items;
    items++;
    return *items[0] + ***whole + *name + (sizeof items == sizeof(void *));
}

int main(void) {
    int x = 1, *items[] = {NULL, &x};
    return second(items, 2, "a", main);
}
