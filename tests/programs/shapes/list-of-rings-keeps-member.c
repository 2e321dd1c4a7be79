// A group is freed while its ring still has one member.
// flags: --malloc-never-fails
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct ring {
    struct ring *next, *prev;
};

struct group {
    struct group *next;
    struct ring members;
};

static void join(struct ring *head) {
    struct ring *member = malloc(sizeof *member); // defect: leak
    member->next = head;
    member->prev = head->prev;
    head->prev->next = member;
    head->prev = member;
}

static void leave(struct ring *member) {
    member->prev->next = member->next;
    member->next->prev = member->prev;
    free(member);
}

int main(void) {
    struct group *groups = NULL;
    while (__VERIFIER_nondet_int()) {
        struct group *group = malloc(sizeof *group);
        group->members.next = group->members.prev = &group->members;
        group->next = groups;
        groups = group;
    }
    for (struct group *group = groups; group; group = group->next)
        while (__VERIFIER_nondet_int())
            join(&group->members);
    while (groups) {
        struct group *rest = groups->next;
        while (groups->members.prev != groups->members.next)
            leave(groups->members.prev);
        free(groups); // lost-here
        groups = rest;
    }
}
