// A static table is not constant if a function further down writes to it.
static int x, *table[] = {&x, &x};

static void change(void);

int main(void) {
    change();
    return *table[1]; // defect: null-dereference
}

static void change(void) {
    table[1] = 0;
}
