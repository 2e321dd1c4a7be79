// A library whose rotation forgets to open the ring again.
#include <stdlib.h>

struct turn {
    struct turn *next;
};

struct rota {
    struct turn *first;
};

struct rota *rota_new(void) {
    return calloc(1, sizeof(struct rota));
}

void rota_add(struct rota *rota) {
    struct turn *turn = malloc(sizeof *turn);
    if (turn) {
        turn->next = rota->first;
        rota->first = turn;
    }
}

void rota_rotate(struct rota *rota) {
    struct turn *last = rota->first;
    if (!last)
        return;
    while (last->next) // defect: endless-loop
        last = last->next;
    last->next = rota->first;
    rota->first = rota->first->next;
}
