// A descriptor and a pointer lie at the same offset of different objects.
// expect: proved
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

static int journal = -1;
static char *buffer;

int main(void) {
    buffer = malloc(8);
    journal = open("journal", O_RDONLY);
    if (buffer && journal >= 0)
        (void)!read(journal, buffer, 8);
    free(buffer);
    return close(journal);
}
