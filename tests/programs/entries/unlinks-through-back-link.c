// Each function unlinks a node through a pointer that leads back, and then reads the link again.
// expect: unproved
#include <stdlib.h>
#include <sys/queue.h>

struct node { struct node *next, *prev; int key; };
struct list { struct node *first; };

void drop_repeats(struct list *list) {
    for (struct node *node = list->first; node && node->next;) {
        struct node *next = node->next;
        if (next->key != node->key) {
            node = next;
            continue;
        }
        if (next->prev)
            next->prev->next = next->next;
        else
            list->first = next->next;
        free(next);
    }
}

void empty_ring(struct node *head) {
    while (head->next != head) {
        struct node *node = head->next;
        node->prev->next = node->next;
        node->next->prev = node->prev;
        free(node);
    }
}

struct item { LIST_ENTRY(item) link; TAILQ_ENTRY(item) line; int key; };
LIST_HEAD(items, item);
TAILQ_HEAD(line, item);

void empty_list(struct items *items) {
    while (!LIST_EMPTY(items)) {
        struct item *item = LIST_FIRST(items);
        LIST_REMOVE(item, link);
        free(item);
    }
}

void empty_line(struct line *line) {
    for (struct item *item; (item = TAILQ_FIRST(line));) {
        TAILQ_REMOVE(line, item, line);
        free(item);
    }
}

int first_after_append(struct line *line, struct item *item) {
    if (!TAILQ_EMPTY(line))
        return 0;
    TAILQ_INSERT_TAIL(line, item, line);
    return TAILQ_FIRST(line)->key;
}
