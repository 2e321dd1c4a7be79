// The address of a parameter outlives its call.
static int *address_of(int n) {
    return &n; // step 1: the lifetime of 'n' ends
}

int main(void) {
    return *address_of(1); // defect: use-after-scope
}
