// An index is out of bounds even if its offset wraps around to the start.
// expect: unproved
int main(void) {
    int a[4];
    long long i = 1LL << 62;
    a[i] = 0; // unproved: not evidently within
    return 0;
}
