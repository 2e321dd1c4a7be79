// An index leaves its array, though not the struct around it.
// expect: unproved
int __VERIFIER_nondet_int(void);

struct record { int items[2], count; };

static void by_constant(struct record *r) { // verdict: unproved
    r->items[2] = 0; // unproved: not evidently within
}

static void by_variable(struct record *r, int i) { // verdict: unproved
    if (i >= 0 && i <= 2)
        r->items[i] = 0; // unproved: not evidently within
}

int main(void) {
    struct record r;
    if (__VERIFIER_nondet_int())
        by_constant(&r);
    else
        by_variable(&r, __VERIFIER_nondet_int());
    return 0;
}
