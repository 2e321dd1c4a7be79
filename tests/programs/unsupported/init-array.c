// A function in the linker's table of constructors runs before `main`.
// expect: unproved
#include <stdlib.h>

static int x, *p = &x;

static void start(void) {
    p = NULL;
}

__attribute__((section(".init_array"), used)) static void (*hook)(void) = start; // unproved: before or after 'main'

int main(void) {
    return *p;
}
