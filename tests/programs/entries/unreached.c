// A function that no entry reaches is analysed alone, and does not lower the run's verdict.
// expect: proved
static int harmless(void) { // verdict: conditional
    return 1;
}

int reads(int *p) { // verdict: conditional
    return *p;
}

int main(void) { // verdict: proved
    return 0;
}
