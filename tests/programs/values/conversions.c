// Integers are promoted, converted and wrapped as C says.
// expect: proved
#include <assert.h>
#include <stdbool.h>

enum colour { RED = -1, GREEN = 1u << 30 };

int main(void) {
    unsigned char byte = 255;
    signed char small = 200;
    unsigned zero = 0;
    bool truth = 256;
    long long wide = -1;
    assert(byte + 1 == 256 && ++byte == 0 && small == -56 && truth == 1);
    assert(-1 > zero && zero - 1 == 4294967295u && (unsigned)wide == ~zero && wide < zero);
    assert((small >>= 1) == -28 && (byte -= 1) == 255 && (small /= 2u) == -14);
    assert(-7 / 2 == -3 && -7 % 2 == -1 && RED < zero + 0L && (short)GREEN == 0 && truth++ == truth);
    return 0;
}
