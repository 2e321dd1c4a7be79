// A pointer whose bytes were all set through other members is not called unset.
// expect: unproved
union value {
    char *text;
    int halves[2];
};

int main(void) {
    union value v;
    v.halves[0] = 0;
    v.halves[1] = 0;
    return v.text ? *v.text : 0;
}
