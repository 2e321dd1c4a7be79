// The last pass writes past the array.
int main(void) {
    int a[4];
    for (int i = 0; i <= 4; i++)
        a[i] = 0; // defect: out-of-bounds
    return 0;
}
