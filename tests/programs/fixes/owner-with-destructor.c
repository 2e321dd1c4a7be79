// An object that owns a block is left to the program's own destructor.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct user {
    char *name;
    int age;
};

static void user_free(struct user *user) {
    free(user->name);
    free(user);
}

static struct user *user_new(const char *name) {
    struct user *user = calloc(1, sizeof *user); // defect: leak
    if (!user)
        exit(0);
    user->name = strdup(name); // no-remark: free-here
    return user;
}

int main(void) {
    struct user *first = user_new("a");
    struct user *second = user_new("b");
    printf("%d\n", first->age + second->age); // remark: free-here
    user_free(first);
    return 0;
}
