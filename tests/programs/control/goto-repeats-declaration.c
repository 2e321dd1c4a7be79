// A variable loses its value each time that its declaration is reached (C11 6.2.4).
int main(void) {
    int x = 0, first = 1;
again:;
    int *p;
    if (first) {
        p = &x;
        first = 0;
        goto again;
    }
    return *p; // defect: uninitialized
}
