// An unset pointer may be copied, but not compared.
int main(void) {
    int *unset, x;
    int *copy = unset;
    return &x == copy; // defect: uninitialized
}
