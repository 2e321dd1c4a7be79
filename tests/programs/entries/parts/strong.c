/* These replace the weak definitions of the file that is checked with this one. */
int verbose;

extern inline int level(void) {
    return 2;
}

const int table[3][2] = {{1, 2}, {3, 4}, {5, 6}};
