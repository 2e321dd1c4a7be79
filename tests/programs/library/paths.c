// The parts of a path lie within it, and a canonical name is a new block.
#define _GNU_SOURCE
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>

static void shows_part(char *path) { // verdict: proved
    puts(rand() ? dirname(path) : basename(path));
}

int main(void) {
    char path[] = "/tmp/fileXXXXXX";
    if (!mkdtemp(path))
        return 1;
    shows_part(path);
    if (rand())
        return !canonicalize_file_name("."); // defect: leak
    return 0;
}
