// Two counted objects that hold each other are lost, though their counts are right.
// flags: --malloc-never-fails
#include <stdlib.h>

struct window {
    int holders;
    struct panel *panel;
};

struct panel {
    int holders;
    struct window *window;
};

static void release(struct window *window) {
    if (--window->holders == 0)
        free(window);
}

int main(void) {
    struct window *window = malloc(sizeof *window); // defect: leak
    struct panel *panel = malloc(sizeof *panel);
    window->holders = 2;
    window->panel = panel;
    panel->holders = 0;
    panel->window = window;
    if (++panel->holders > 1)
        return 1;
    release(window);
}
