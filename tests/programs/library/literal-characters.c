// The first characters of a literal are known, also in a copy.
// expect: proved
#include <assert.h>
#include <string.h>

int main(void) {
    char word[] = "a\tb\377", copy[sizeof word];
    int count = 0;
    memcpy(copy, word, strlen(word) + 1);
    for (const char *at = copy; *at; at++)
        count += *at == '\t' || *at == '\377';
    assert(count == 2);
    return 0;
}
