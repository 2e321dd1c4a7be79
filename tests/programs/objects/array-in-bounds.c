// Loops and tests keep each index within its array.
// expect: proved
int __VERIFIER_nondet_int(void);

struct table { int counts[20]; int grid[3][4]; int *end; };

int main(void) {
    struct table t;
    for (int i = 0; i < 20; i++)
        t.counts[i] = i;
    int k = __VERIFIER_nondet_int();
    if (k >= 0 && k < 3)
        t.grid[k][3] = k["abc"];
    t.end = &t.counts[20];
    return t.end[-1];
}
