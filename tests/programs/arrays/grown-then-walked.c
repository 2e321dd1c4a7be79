// An array of structs doubles from four elements, and is walked once its capacity is out of use.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct point {
    int x, y;
};

int main(void)
{
    struct point *points = NULL;
    size_t count = 0;
    size_t capacity = 0;
    while (__VERIFIER_nondet_int() && capacity < 1000000) {
        if (count == capacity) {
            size_t larger = capacity ? 2 * capacity : 4;
            struct point *moved = realloc(points, larger * sizeof *moved);
            if (moved == NULL)
                break;
            points = moved;
            capacity = larger;
        }
        points[count].x = 1;
        points[count].y = 2;
        count++;
    }
    int mixed = 0;
    while (count--)
        mixed ^= points[count].y;
    free(points);
    return mixed;
}
