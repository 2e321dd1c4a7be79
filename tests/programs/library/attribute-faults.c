// A call that breaks an attribute is wrong whatever the function does.
#include <stdlib.h>

void second(int *, int *) __attribute__((nonnull(2)));
void marked(int *, int *marked __attribute__((nonnull)));
void both(int *, int *) __attribute__((nonnull));
int *make(void) __attribute__((ownership_returns(malloc)));
void drop(int *) __attribute__((ownership_takes(malloc, 1)));

int main(void) {
    int x = 0, *p = NULL;
    switch (rand()) {
    case 0:
        second(p, &x);
        marked(p, &x);
        return 0;
    case 1:
        second(&x, p); // defect: null-dereference
        return 0;
    case 2:
        marked(&x, p); // defect: null-dereference
        return 0;
    case 3:
        both(p, &x); // defect: null-dereference
        return 0;
    case 4:
        p = make(); // defect: leak
        return 0;
    default:
        p = make();
        drop(p);
        return p ? *p : 0; // defect: use-after-free
    }
}
