// A branch is a block even without braces, so its compound literal dies with it (C11 6.8.4).
int __VERIFIER_nondet_int(void);

int main(void) {
    int *p = &(int){0};
    if (__VERIFIER_nondet_int())
        p = &(int){1};
    return *p; // defect: use-after-scope
}
