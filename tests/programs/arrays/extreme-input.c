// Each index is out of bounds only for an input at the far end of its range.
#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    int slots[10];
    int n;

    if (scanf("%d", &n) != 1)
        slots[rand() % 11] = 1; // defect: out-of-bounds
    else if (n >= -10 && n <= 0)
        slots[n + 9] = 2; // defect: out-of-bounds
    else if (n > 0 && n <= 100)
        slots[n / 10] = 3; // defect: out-of-bounds
    return 0;
}
