// Setting a narrower member of a union leaves a pointer unset.
union value {
    char *text;
    int number;
};

int main(void) {
    union value v;
    v.number = 1;
    return *v.text; // defect: uninitialized
}
