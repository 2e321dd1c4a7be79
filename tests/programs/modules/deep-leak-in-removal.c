// Only a tree of four keys, in one order, shows that a removal drops a subtree.
#include <stdlib.h>

struct node {
    struct node *low, *high;
    int key;
};

struct set {
    struct node *top;
};

struct set *set_new(void) {
    return calloc(1, sizeof(struct set));
}

static struct node **place_of(struct set *set, int key) {
    struct node **place = &set->top;
    while (*place && (*place)->key != key)
        place = (*place)->key < key ? &(*place)->high : &(*place)->low;
    return place;
}

int set_add(struct set *set, int key) {
    struct node **place = place_of(set, key);
    if (*place)
        return 0;
    struct node *node = calloc(1, sizeof *node); // defect: leak
    if (!node)
        return -1;
    node->key = key;
    *place = node;
    return 1;
}

int set_has(struct set *set, int key) {
    return *place_of(set, key) != NULL;
}

void set_drop(struct set *set, int key) {
    struct node **place = place_of(set, key);
    struct node *node = *place;
    if (!node)
        return;
    if (node->low && node->high) {
        for (place = &node->low; (*place)->high;)
            place = &(*place)->high;
        node->key = (*place)->key;
        node = *place;
        *place = NULL;
    } else {
        *place = node->low ? node->low : node->high;
    }
    free(node);
}

static void prune(struct node *node) {
    if (node) {
        prune(node->low);
        prune(node->high);
        free(node);
    }
}

void set_delete(struct set *set) {
    prune(set->top);
    free(set);
}
