// Lengths are followed through copies, so each string evidently fits and ends.
// expect: proved
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
    char path[32], short_name[4], number[16];
    strcpy(path, "/tmp");
    strcat(path, "/file");
    strncpy(short_name, "ab", sizeof short_name);
    sprintf(number, "#%d", rand());
    char *copy = strdup(path);
    if (!copy)
        return 1;
    if (strcmp(copy, short_name) != 0 && strchr(copy, '/'))
        printf("%s %.2s %s\n", copy, short_name, number);
    snprintf(short_name, sizeof short_name, "%s", copy);
    free(copy);
    return (int)strlen(short_name) + atoi(number);
}
