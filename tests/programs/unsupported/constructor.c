// A constructor sets the pointer before `main` starts.
// expect: unproved
static int x, *p;

__attribute__((constructor)) static void start(void) { // unproved: before or after 'main'
    p = &x;
}

int main(void) {
    return p ? 0 : *p;
}
