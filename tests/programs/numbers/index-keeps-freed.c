// A session is freed, but its seat in the table still points to it.
#include <stdlib.h>

unsigned __VERIFIER_nondet_uint(void);

struct session {
    struct session *next;
    size_t seat;
    unsigned hits;
};

int main(void) {
    size_t seats = __VERIFIER_nondet_uint();
    struct session **table = seats ? calloc(seats, sizeof *table) : NULL;
    if (!table)
        return 1;
    struct session *all = NULL;
    while (__VERIFIER_nondet_uint()) {
        size_t seat = __VERIFIER_nondet_uint() % seats;
        if (table[seat] && __VERIFIER_nondet_uint()) {
            table[seat]->hits++; // defect: use-after-free
        } else if (all && __VERIFIER_nondet_uint()) {
            struct session *newest = all;
            all = newest->next;
            free(newest);
        } else {
            struct session *session = malloc(sizeof *session);
            if (!session)
                break;
            *session = (struct session){all, seat, 0};
            table[seat] = all = session;
        }
    }
    free(table);
    while (all) {
        struct session *next = all->next;
        free(all);
        all = next;
    }
}
