// A variable-length array has the size that it was declared with.
// expect: proved
static int last(int n) {
    int a[n];
    n = 0;
    a[sizeof a / sizeof *a - 1] = 1;
    return a[n];
}

int main(void) {
    return last(3);
}
