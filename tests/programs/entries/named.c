// Only the named function is an entry, and its numbers are inputs.
// flags: --entry start
static int *kept;

int start(int n) {             // verdict: defect
    return n == 3 ? *kept : 0; // defect: null-dereference
}

int main(void) { // verdict: conditional
    return 0;
}
