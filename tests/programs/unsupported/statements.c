// Each statement without a model is named, with its line.
// expect: unproved
static void assembly(void) {
    __asm__ volatile("" ::: "memory"); // unproved: inline assembly
}

static void computed(void) {
    goto *(&&out + 1); // unproved: computed 'goto'
out:;
}

static void header(void) {
    for (;;)
        while (({ break; 1; })) // unproved: a jump inside a loop's own header
            ;
}

int main(void) {
    assembly();
    return 0;
}
