// An argument below `argc` is one string, which the program may change.
// expect: proved
int main(int argc, char **argv) {
    int *none = 0;
    if (argc < 2)
        return argv[0][0];
    if (argv[1] != argv[1])
        return *none;
    argv[1][0] = 0;
    return 0;
}
