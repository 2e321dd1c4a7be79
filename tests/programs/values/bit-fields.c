// Bit-fields share their bytes with each other, and with no pointer.
// expect: proved
#include <stdlib.h>

struct item {
    unsigned a : 3, : 2, b : 9;
    struct item *next;
    int c : 1;
};

int main(void) {
    struct item last = {1, 2, NULL, 0}, first = {1, 2, &last, -1};
    first.b += first.a++;
    first.c = 0;
    first.next->a = 7;
    return first.next->next != NULL;
}
