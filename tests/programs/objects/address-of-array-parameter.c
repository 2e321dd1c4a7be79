// The address of an array parameter is that of a pointer, whatever its declaration says.
// expect: proved
static int last(int a[2]) {
    __typeof__(&a) p = &a;
    return p[0][3];
}

int main(void) {
    int a[4] = {0};
    return last(a);
}
