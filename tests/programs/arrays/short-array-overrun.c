// The loop clears one pointer too many.
#include <stddef.h>

int main(void)
{
    char *names[4];

    for (int i = 0; i <= 4; i++)
        names[i] = NULL; // defect: out-of-bounds
    return 0;
}
