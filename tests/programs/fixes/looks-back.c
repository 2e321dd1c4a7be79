// A cell is read once more through its successor's back link, and the last one after the loop.
#include <stdio.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct sample {
    int level;
    struct sample *earlier, *later;
};

static struct sample *record(struct sample *newest) {
    struct sample *sample = calloc(1, sizeof *sample); // defect: leak
    if (!sample)
        exit(0);
    sample->earlier = newest;
    if (newest)
        newest->later = sample;
    return sample;
}

int main(void) {
    struct sample *at = NULL;
    do
        at = record(at);
    while (__VERIFIER_nondet_int());
    while (at->earlier) {
        at = at->earlier;                             // no-remark: free-here
        printf("%d\n", at->later->level - at->level); // remark: free-here
    }
    printf("%d\n", at->level); // remark: free-here
    puts("end");               // no-remark: free-here
    return 0;
}
