// A string ends at a NUL that was written before it, or in a member after the first.
// expect: proved
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct user {
    long id;
    char name[16];
    struct user *next;
};

int main(void) {
    char line[32] = {0};
    if (read(0, line, sizeof line - 1) < 0)
        return 1;
    puts(line);
    struct user *user = calloc(1, sizeof *user);
    if (!user)
        return 1;
    snprintf(user->name, sizeof user->name, "%s", line);
    user->id = 1;
    user->next = NULL;
    puts(user->name);
    free(user);
    return 0;
}
