// A filter unlinks cells through a pointer to the link, and the rest of the list is freed.
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct entry {
    int stale;
    struct entry *next;
};

static void drop_stale(struct entry **link) {
    while (*link) {
        if ((*link)->stale)
            *link = (*link)->next; // remark: free-here
        else
            link = &(*link)->next; // no-remark: free-here
    }
}

int main(void) {
    struct entry *entries = NULL;
    while (__VERIFIER_nondet_int()) {
        struct entry *entry = malloc(sizeof *entry); // defect: leak
        if (!entry)
            break;
        entry->stale = __VERIFIER_nondet_int();
        entry->next = entries;
        entries = entry;
    }
    drop_stale(&entries);
    while (entries) {
        struct entry *next = entries->next;
        free(entries);
        entries = next;
    }
    return 0;
}
