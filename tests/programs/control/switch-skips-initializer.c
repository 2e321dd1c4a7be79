// A declaration before the first case is in scope, but its initializer never runs.
int __VERIFIER_nondet_int(void);

int main(void) {
    int x = 0;
    switch (__VERIFIER_nondet_int()) {
        int *p = &x;
    case 1:
        return *p; // defect: uninitialized
    }
    return 0;
}
