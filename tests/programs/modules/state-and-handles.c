// Handles take their blocks from a static list of spares, and give them back.
// expect: proved
#include <stdlib.h>

struct block { struct block *next; };
struct ticket { struct block *block; };

static struct block *spares;

struct ticket *ticket_new(void) {
    struct ticket *ticket = malloc(sizeof *ticket);
    if (!ticket)
        return NULL;
    ticket->block = spares ? spares : calloc(1, sizeof *spares);
    if (!ticket->block) {
        free(ticket);
        return NULL;
    }
    spares = ticket->block->next;
    ticket->block->next = NULL;
    return ticket;
}

void ticket_free(struct ticket *ticket) {
    ticket->block->next = spares;
    spares = ticket->block;
    free(ticket);
}

void drop_spares(void) {
    for (struct block *next; spares; spares = next) {
        next = spares->next;
        free(spares);
    }
}
