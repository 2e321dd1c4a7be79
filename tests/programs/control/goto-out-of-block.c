// A jump out of a block ends its variables.
int main(void) {
    int *p;
    {
        int local = 1;
        p = &local;
        goto out; // step 1: the lifetime of 'local' ends
    }
out:
    return *p; // defect: use-after-scope
}
