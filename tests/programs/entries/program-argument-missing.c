// Without arguments, `argv[1]` is null.
int main(int argc, char **argv) {
    return argv[1][0]; // defect: null-dereference
}
