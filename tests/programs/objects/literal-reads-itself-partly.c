// A compound literal with an omitted member reads its last value before it is zeroed.
// expect: proved
int __VERIFIER_nondet_int(void);

struct box { int *p, *omitted; };

int main(void) {
    int x = 0;
    for (struct box *box = &(struct box){&x}; __VERIFIER_nondet_int(); box = &(struct box){box->p})
        *box->p = 1;
    return 0;
}
