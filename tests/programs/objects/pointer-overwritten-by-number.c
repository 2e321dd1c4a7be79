// Storing a narrower member of a union loses the block that its pointer held.
// flags: --malloc-never-fails
#include <stdlib.h>

struct value {
    union { char *text; int number; } as;
};

int main(void) {
    struct value v;
    v.as.text = malloc(4); // defect: leak
    v.as.number = 7;       // lost-here
    return v.as.number;
}
