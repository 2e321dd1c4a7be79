// The last pass writes past the array.
// expect: unproved
int main(void) {
    int a[4];
    for (int i = 0; i <= 4; i++)
        a[i] = 0; // unproved: 'a[i]' is not evidently within
    return 0;
}
