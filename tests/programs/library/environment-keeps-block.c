// The environment keeps the block that `putenv` is given.
// expect: conditional
#include <stdlib.h>
#include <string.h>

int main(void) {
    char *setting = strdup("NAME=1");
    return setting && putenv(setting);
}
