// Each expression without a model is named, with its line.
// expect: unproved
#include <stdatomic.h>

typedef int vector __attribute__((vector_size(16)));

static int generic(void) {
    return _Generic(1, int: 1); // unproved: _Generic
}

static void atomic(void) {
    _Atomic int n = 0; // unproved: atomic
}

static void atomic_builtin(int n) {
    __atomic_fetch_add(&n, 1, __ATOMIC_SEQ_CST); // unproved: this kind of expression
}

static void vectors(void) {
    vector v = {1, 2, 3, 4}; // unproved: vector
}

static int indirect(void) {
    int (*f)(void) = generic;
    return f(); // unproved: a call through a pointer
}

int main(void) {
    return indirect();
}
