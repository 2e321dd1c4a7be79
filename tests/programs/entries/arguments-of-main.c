// A program may be given any number of arguments.
#include <stdlib.h>

int main(int argc, char **argv) {
    int *p = argc > 2 ? NULL : &argc;
    return *p; // defect: null-dereference
}
