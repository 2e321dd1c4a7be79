// A compound literal that has been copied does not keep its block from being lost.
#include <stdlib.h>

struct box { int *p; };

int main(void) {
    struct box box;
    box = (struct box){malloc(sizeof(int))}; // defect: leak
    box.p = NULL;                            // lost-here
    exit(0);
}
