// A function without a body may keep an address that it gets as a number.
// expect: unproved
#include <stdlib.h>
#include <sys/ioctl.h>

void post(long message);

int main(void) {
    post((long)malloc(1));
    ioctl(0, 1, (long)malloc(1));
    return 0;
}
