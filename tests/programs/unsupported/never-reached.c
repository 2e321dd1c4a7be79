// An unsupported construct that no run reaches does no harm.
// expect: proved
void unknown(void);

int main(void) {
    int x, *p = &x;
    if (!p)
        unknown();
    return 0;
}
