// Each row is overrun, and the last one leaves the matrix.
int main(void) {
    int cells[3][4];
    for (int row = 0; row < 3; row++)
        for (int column = 0; column <= 4; column++)
            cells[row][column] = 0; // defect: out-of-bounds
    return cells[0][0];
}
