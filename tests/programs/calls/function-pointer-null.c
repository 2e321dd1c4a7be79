// A hook is called before it is set.
static void nothing(void) {}

static void (*hook)(void);

int main(void) {
    hook(); // defect: null-dereference
    hook = nothing;
    return 0;
}
