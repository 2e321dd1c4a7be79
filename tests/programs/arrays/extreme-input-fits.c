// Each index stays in bounds, also for an input at the far end of its range.
// expect: proved
#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    int slots[10];
    int n;

    if (scanf("%d", &n) != 1)
        slots[rand() % 10] = 1;
    else if (n >= -9 && n <= 0)
        slots[n + 9] = 2;
    else if (n > 0 && n < 100)
        slots[n / 10] = 3;
    return 0;
}
