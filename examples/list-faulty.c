// The same as list.c, but `destroy` follows the link of a node that it has freed.
#include <stdlib.h>

struct node {
    int value;
    struct node *next;
};

static struct node *push(struct node *head, int value) {
    struct node *node = malloc(sizeof *node);
    if (node == NULL)
        exit(EXIT_FAILURE);
    node->value = value;
    node->next = head;
    return node;
}

static struct node *remove_negative(struct node *head) {
    struct node **link = &head;
    while (*link != NULL) {
        struct node *node = *link;
        if (node->value < 0) {
            *link = node->next;
            free(node);
        } else {
            link = &node->next;
        }
    }
    return head;
}

static void destroy(struct node *node) {
    while (node != NULL) {
        free(node);
        node = node->next;
    }
}

int __VERIFIER_nondet_int(void); // any value at all

int main(void) {
    struct node *list = NULL;
    while (__VERIFIER_nondet_int())
        list = push(list, __VERIFIER_nondet_int());
    destroy(remove_negative(list));
    return 0;
}
