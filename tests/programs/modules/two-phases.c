// A handle is made and then opened. Using it in between, or opening it twice, is misuse.
// expect: conditional
#include <stdlib.h>

struct port { int *buffer; };

struct port *port_new(void) {
    return calloc(1, sizeof(struct port));
}

int port_open(struct port *port) {
    port->buffer = calloc(4, sizeof(int));
    return port->buffer != NULL;
}

int port_read(struct port *port) {
    return port->buffer[0];
}

void port_free(struct port *port) {
    free(port->buffer);
    free(port);
}
