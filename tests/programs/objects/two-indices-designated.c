// A designator names an element of a two-dimensional array.
// expect: proved
// known-miss: libclang shows `[1][0]` and the range `[1 ... 0]` alike
int main(void) {
    int x = 0, *grid[2][2] = {[1][0] = &x};
    return *grid[1][0];
}
