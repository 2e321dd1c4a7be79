// A string literal must not be written.
// expect: defect
int main(void) {
    char copy[] = "text", *literal = "text";
    copy[4] = literal[4];
    literal[0] = 'T'; // defect: out-of-bounds
    return 0;
}
