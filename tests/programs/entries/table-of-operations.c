// A library that exports only a table is as safe as the functions in it.
// expect: conditional
static int get(int *p) { // verdict: conditional
    return *p;
}

static int zero(int *p) { // verdict: proved
    return 0;
}

const struct { int (*first)(int *), (*second)(int *); } operations = {get, zero};
