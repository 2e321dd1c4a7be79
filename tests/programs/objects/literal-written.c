// A string literal must not be written.
// expect: unproved
int main(void) {
    char copy[] = "text", *literal = "text";
    copy[4] = literal[4];
    literal[0] = 'T'; // unproved: string literal
    return 0;
}
