// The second declaration of an array gives its length.
// expect: proved
int table[];
int table[5];

int main(void) {
    table[4] = 1;
    return 0;
}
