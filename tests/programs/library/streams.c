// Reading a file by lines, records and formats.
// expect: proved
#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

int main(void) {
    char line[80], word[16];
    double value;
    FILE *in = fopen("input", "r");
    if (!in) {
        fprintf(stderr, "input: %s\n", strerror(errno));
        in = stdin;
    }
    while (fgets(line, sizeof line, in)) {
        errno = 0;
        if (isdigit(line[0]) && sscanf(line, "%15s %lf", word, &value) == 2)
            printf("%s %f\n", word, sqrt(value));
    }
    size_t count = fread(line, 1, sizeof line - 1, in);
    line[count] = '\0';
    fwrite(line, 1, count, stdout);
    if (in != stdin)
        fclose(in);
    return 0;
}
