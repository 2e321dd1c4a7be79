// One element of a long table is left out, so it is null.
int __VERIFIER_nondet_int(void);

static const char *const names[] = {"a", "b", "c", "d", "e", "f", "g", "h",
                                    "i", "j", "k", "l", [13] = "n"};

int main(void) {
    int i = __VERIFIER_nondet_int();
    if (i < 0 || i > 13)
        return 0;
    return *names[i]; // defect: null-dereference
}
