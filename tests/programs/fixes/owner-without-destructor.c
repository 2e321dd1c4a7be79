// An object and the block that it owns die together, and the block must go first.
#include <stdio.h>
#include <stdlib.h>

struct buffer {
    int *numbers;
    int used;
};

int main(void) {
    struct buffer *buffer = malloc(sizeof *buffer); // defect: leak
    if (!buffer)
        return 0;
    buffer->used = 0;
    buffer->numbers = calloc(8, sizeof(int));
    if (!buffer->numbers)
        exit(0);
    printf("%d %d\n", buffer->numbers[0], buffer->used); // remark: free-here
    return 0;
}
