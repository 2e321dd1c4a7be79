// Each member of a ring heads a ring of its own, which may be empty.
// expect: proved
// flags: --malloc-never-fails
#include <stddef.h>
#include <stdlib.h>

struct ring {
    struct ring *after, *before;
};

struct group {
    struct ring peers, members;
};

struct member {
    int number;
    struct ring ring;
};

static void start(struct ring *head) {
    head->after = head->before = head;
}

static void join(struct ring *head, struct ring *item) {
    item->before = head->before;
    item->after = head;
    head->before->after = item;
    head->before = item;
}

static void add_group(struct ring *groups, int filled) {
    struct group *group = malloc(sizeof *group);
    start(&group->members);
    if (filled)
        join(&group->members, &((struct member *)malloc(sizeof(struct member)))->ring);
    join(groups, &group->peers);
}

int main(void) {
    struct ring groups;
    start(&groups);
    do {
        add_group(&groups, 1);
        add_group(&groups, 0);
    } while (rand());
    for (struct ring *at = groups.after, *next; at != &groups; at = next) {
        struct group *group = (struct group *)at;
        next = at->after;
        for (struct ring *item = group->members.after, *rest; item != &group->members; item = rest) {
            rest = item->after;
            free((char *)item - offsetof(struct member, ring));
        }
        free(group);
    }
    return 0;
}
