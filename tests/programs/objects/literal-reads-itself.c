// The step of a loop makes its compound literal from the same literal's last value.
// expect: proved
int __VERIFIER_nondet_int(void);

struct box { int *p; };

int main(void) {
    int x = 0;
    for (struct box *box = &(struct box){&x}; __VERIFIER_nondet_int(); box = &(struct box){box->p})
        *box->p = 1;
    return 0;
}
