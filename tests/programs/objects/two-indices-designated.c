// A designator names an element of a two-dimensional array.
// expect: proved
int main(void) {
    int x = 0, *grid[2][2] = {[1][0] = &x};
    return *grid[1][0];
}
