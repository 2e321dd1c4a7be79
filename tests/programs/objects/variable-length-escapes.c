// A variable-length array ends with its block.
int main(void) {
    int n = 3, *p;
    {
        int a[n];
        p = a;
    }
    return *p; // defect: use-after-scope
}
