// Unseen code may call a function that an exported table names.
// expect: conditional
void run_hooks(void);

static int get(int *p) { // verdict: conditional
    return *p;
}

int (*hooks[])(int *) = {get};

int main(void) {
    int x = 0;
    get(&x);
    run_hooks();
    return 0;
}
