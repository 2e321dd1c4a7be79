// Each expression without a model is named, with its line.
// expect: unproved
typedef int vector __attribute__((vector_size(16)));

struct text { char letters[4]; };

static struct text make(void) {
    return (struct text){"abc"};
}

static char first(const char *letters) {
    return *letters;
}

static char into_result(void) {
    return first(make().letters); // unproved: a pointer into a returned struct
}

static void atomic_builtin(int n, int m) {
    __atomic_load(&n, &m, __ATOMIC_SEQ_CST); // unproved: this kind of expression
}

int main(void) {
    vector v = {1, 2, 3, 4}; // unproved: vector
    return 0;
}
