// A function that a constructor also calls is not proved by what `main` gives it.
// expect: unproved
int *unknown(void);

static int get(int *p) { // verdict: conditional
    return *p;
}

__attribute__((constructor)) static void start(void) {
    get(unknown());
}

int main(void) {
    return get(&(int){0});
}
