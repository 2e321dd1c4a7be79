// A pragma makes two names of one variable, so the null pointer is followed.
// expect: unproved
int flag;
#pragma weak other = flag
extern int other;

int main(void) {
    int *p = 0;
    other = 1; // unproved: alias
    return flag ? *p : 0;
}
