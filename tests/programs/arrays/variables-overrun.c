// Subscripts that leave a local or a static array, of numbers, structs, rows and pointers.
#include <stdlib.h>

struct point {
    int x, y;
};

static char *names[20];

int main(void)
{
    int numbers[10];
    struct point points[10];
    int matrix[3][3];
    int choice = rand();

    if (choice == 0)
        for (int i = 0; i <= 10; i++)
            numbers[i] = i; // defect: out-of-bounds
    if (choice == 1)
        for (int i = 9; i >= -1; i--)
            points[i].y = i; // defect: out-of-bounds
    if (choice == 2)
        for (int i = 0; i <= 3; i++)
            matrix[i][0] = i; // defect: out-of-bounds
    if (choice == 3)
        for (int i = 0; i <= 20; i++)
            names[i] = NULL; // defect: out-of-bounds
    return 0;
}
