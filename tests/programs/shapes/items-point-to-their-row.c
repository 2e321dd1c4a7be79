// Every item of a list of lists points back to its row.
// expect: proved
// flags: --malloc-never-fails
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct item {
    struct item *next;
    struct row *row;
};

struct row {
    int size;
    struct row *next;
    struct item *items;
};

int main(void) {
    struct row *rows = NULL;
    while (__VERIFIER_nondet_int()) {
        struct row *row = calloc(1, sizeof *row);
        row->next = rows;
        rows = row;
        while (__VERIFIER_nondet_int()) {
            struct item *item = malloc(sizeof *item);
            item->row = row;
            item->next = row->items;
            row->items = item;
        }
    }
    for (struct row *row = rows, *next; row; row = next) {
        while (row->items) {
            struct item *item = row->items;
            assert(item->row == row);
            item->row->items = item->next;
            free(item);
        }
        next = row->next;
        free(row);
    }
}
