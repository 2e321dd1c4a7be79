// A subscript of a pointer to rows is not limited by the length of a row.
// expect: proved
int main(void) {
    int matrix[5][2];
    int(*rows)[2] = matrix;
    rows[4][1] = 1;
    return 0;
}
