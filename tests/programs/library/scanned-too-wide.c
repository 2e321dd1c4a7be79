// The format says how many bytes a number takes, whatever the argument's type.
#include <stdio.h>

int main(void) {
    short small;
    return scanf("%d", &small); // defect: out-of-bounds
}
